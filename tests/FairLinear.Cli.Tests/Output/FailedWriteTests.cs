using FairLinear.Cli.Output;

namespace FairLinear.Tests;

public class FailedWriteTests
{
    private const int NoSpaceLeft = 28;

    [Theory]
    [InlineData(true, "the disk is full")]
    [InlineData(false, "size limit")]
    public void A_failed_write_names_the_output_and_the_cause(bool isFull, string cause)
    {
        using var output = new FailingStream(
            isFull ? new IOException("", NoSpaceLeft) : new ArgumentOutOfRangeException(nameof(isFull))
        );
        using var errors = new StringWriter();

        int status = Cli.Commands.Tool.Run(["--version"], new Terminal(Stream.Null, output, errors));

        Assert.Equal(2, status);
        Mentions(errors.ToString(), "Cannot write 'standard output'", cause);
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("audit")]
    public void A_full_device_is_named_once(string command)
    {
        const string full = "/dev/full";
        if (!File.Exists(full))
            return;

        Run run = Run.OnText(Person.Csv(), $"{command} - --sensitive sex --target y -o {full}");

        run.Failed($"error: Cannot write '{full}': the disk is full.");
    }

    private sealed class FailingStream(Exception fault) : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw fault;
    }
}
