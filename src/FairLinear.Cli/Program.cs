using System.Globalization;
using System.Runtime.InteropServices;
using FairLinear;
using FairLinear.Cli.Commands;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
WarmUp.Start();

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

// The process still ends on these signals, but leaves behind no running query, half-written file or hidden cursor.
using PosixSignalRegistration interrupt = On(PosixSignal.SIGINT);
using PosixSignalRegistration terminate = On(PosixSignal.SIGTERM);
using PosixSignalRegistration hangUp = On(PosixSignal.SIGHUP);
using PosixSignalRegistration quit = On(PosixSignal.SIGQUIT);

// A write past the process's size limit raises SIGXFSZ, which would end the process. Ignored, it fails and is reported.
const PosixSignal fileTooLarge = (PosixSignal)25;
using PosixSignalRegistration? sizeLimit = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(fileTooLarge, signal => signal.Cancel = true);
return Tool.Run(args, terminal);

PosixSignalRegistration On(PosixSignal signal) => PosixSignalRegistration.Create(signal, _ =>
    {
        terminal.Interruption.Stop();
        AtomicFile.AbandonAll();
        if (!Console.IsErrorRedirected && signal != PosixSignal.SIGHUP)
            Console.Error.Write("\e[?25h");
    });
