namespace FairLinear;

/// <summary>Data or a file was refused. The message names the member, row, group or file.</summary>
public class FairLinearException : Exception
{
    /// <summary>Creates a refusal.</summary>
    public FairLinearException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
