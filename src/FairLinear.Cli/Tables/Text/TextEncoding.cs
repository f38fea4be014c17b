using System.Text;

namespace FairLinear.Cli.Tables;

/// <summary>Chooses how bytes become text.</summary>
internal static class TextEncoding
{
    static TextEncoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Western => Encoding.GetEncoding(1252);

    public static Encoding Named(string name)
    {
        try
        {
            return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new FairLinearException(
                $"--encoding {name} is not an encoding. Try utf-8, utf-16, windows-1250 or shift_jis."
            );
        }
    }

    /// <summary>A byte-order mark settles it. Without one, zero bytes show UTF-16; and any byte that is not UTF-8 is read as Windows-1252.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> start, Action onWesternByte)
    {
        if (start is [0xFF, 0xFE, 0, 0, ..])
            return Encoding.UTF32;
        if (start is [0, 0, 0xFE, 0xFF, ..])
            return new UTF32Encoding(bigEndian: true, byteOrderMark: true);
        if (start is [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..])
            return Encoding.Unicode;
        if (start is [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..])
            return Encoding.BigEndianUnicode;
        var utf8 = (Encoding)Encoding.UTF8.Clone();
        utf8.DecoderFallback = new WesternFallback(onWesternByte);
        return utf8;
    }

    private sealed class WesternFallback(Action used) : DecoderFallback
    {
        public override int MaxCharCount => 3;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(used);

        private sealed class Buffer(Action used) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                used();
                _text = Western.GetString(bytesUnknown);
                _next = 0;
                return true;
            }

            public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                if (_next == 0)
                    return false;
                _next--;
                return true;
            }
        }
    }
}
