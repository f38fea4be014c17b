namespace FairLinear.Tests;

internal static class Checkout
{
    public static string Root { get; } = Find(AppContext.BaseDirectory);

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "FairLinear.sln")) ? folder : Find(Path.GetDirectoryName(folder)!);
}
