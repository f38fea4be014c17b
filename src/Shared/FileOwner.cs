using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FairLinear;

/// <summary>.NET has no API for a file's owner. Linux's statx has one layout on every processor, so only Linux is served.</summary>
internal static partial class FileOwner
{
    private const int CurrentFolder = -100;
    private const uint UserAndGroup = 0x18;
    private const uint Unchanged = uint.MaxValue;

    // In 32-bit words.
    private const int SizeOfStatus = 64;
    private const int UserAt = 5;
    private const int GroupAt = 6;

    /// <summary>Only root may give a file away, but anyone may give it one of their own groups.</summary>
    public static void CopyWherePermitted(string from, SafeFileHandle to)
    {
        if (!OperatingSystem.IsLinux())
            return;

        try
        {
            var status = new uint[SizeOfStatus];
            int file = (int)to.DangerousGetHandle();
            if (
                Statx(CurrentFolder, from, 0, UserAndGroup, status) == 0
                && Fchown(file, status[UserAt], status[GroupAt]) != 0
            )
            {
                _ = Fchown(file, Unchanged, status[GroupAt]);
            }
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            // An old C library has no statx.
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, [Out] uint[] status);

    [LibraryImport("libc", EntryPoint = "fchown")]
    private static partial int Fchown(int file, uint user, uint group);
}
