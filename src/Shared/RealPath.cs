namespace FairLinear;

/// <summary>
/// Follows a path as the system does. .NET takes ".." out of a path, and out of a link's target, before it follows any link.
/// After a link to a folder, that leads somewhere else.
/// </summary>
internal static class RealPath
{
    // Linux's own limit.
    private const int MostLinks = 40;

    /// <summary>The path with every link followed. The file need not exist.</summary>
    /// <param name="path">Any path.</param>
    /// <param name="isEnd">Says of a link that it is not to be followed.</param>
    public static string Of(string path, Func<string, bool>? isEnd = null)
    {
        string whole = OperatingSystem.IsWindows()
            ? Path.GetFullPath(path)
            : Path.Combine(Environment.CurrentDirectory, path);
        var ahead = new Stack<string>();
        string reached = Enter(whole, "");
        for (int links = 0; ahead.TryPop(out string? name); )
        {
            string next = name == ".." ? Path.GetDirectoryName(reached) ?? reached : Path.Combine(reached, name);
            string? target = isEnd?.Invoke(next) == true ? null : new FileInfo(next).LinkTarget;
            if (target is not null && ++links > MostLinks)
                throw new IOException($"The symbolic links of '{path}' go round in a circle.");

            reached = target is null ? next : Enter(target, reached);
        }

        return reached;

        // Queues a path's names, and returns the folder that they start from.
        string Enter(string route, string from)
        {
            string root = Path.GetPathRoot(route) ?? "";
            string[] names = route[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]);
            foreach (string name in Enumerable.Reverse(names).Where(name => name is not ("" or ".")))
                ahead.Push(name);

            return root == "" ? from : root;
        }
    }

    /// <summary>A path that .NET opens as the system would. A link to a pipe has no real path, so links stay unless ".." follows.</summary>
    public static string ToOpen(string path) => path.Contains("..", StringComparison.Ordinal) ? Of(path) : path;
}
