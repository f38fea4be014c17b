using System.Runtime.InteropServices;

namespace FairLinear.Cli.Output;

/// <summary>.NET's console drops what is written to a pipe that nobody reads, and says nothing.</summary>
internal static partial class StandardOutput
{
    private const short ErrorOrHangUp = 0x8 | 0x10;

    public static bool HasLostItsReader()
    {
        var request = new PollRequest { Descriptor = 1 };
        return !OperatingSystem.IsWindows()
            && Poll(ref request, 1, timeout: 0) == 1
            && (request.Happened & ErrorOrHangUp) != 0;
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Wanted;
        public short Happened;
    }
}
