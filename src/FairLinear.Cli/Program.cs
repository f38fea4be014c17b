using System.Globalization;
using System.Runtime.InteropServices;
using FairLinear;
using FairLinear.Cli.Commands;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

// The process still ends on these signals, but leaves no half-written file behind, and no hidden cursor.
using PosixSignalRegistration interrupt = On(PosixSignal.SIGINT);
using PosixSignalRegistration terminate = On(PosixSignal.SIGTERM);
using PosixSignalRegistration hangUp = On(PosixSignal.SIGHUP);
using PosixSignalRegistration quit = On(PosixSignal.SIGQUIT);

if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
    Console.OutputEncoding = System.Text.Encoding.UTF8;
var terminal = new Terminal(
    Console.OpenStandardInput(),
    Console.OpenStandardOutput(),
    Console.Error,
    outputIsScreen: !Console.IsOutputRedirected,
    errorIsScreen: !Console.IsErrorRedirected
)
{
    OutputIsClosed = StandardOutput.HasLostItsReader,
};
return Tool.Run(args, terminal);

static PosixSignalRegistration On(PosixSignal signal) => PosixSignalRegistration.Create(signal, _ =>
    {
        AtomicFile.AbandonAll();
        if (!Console.IsErrorRedirected && signal != PosixSignal.SIGHUP)
            Console.Error.Write("\e[?25h");
    });
