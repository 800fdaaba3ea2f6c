using System.Text;

namespace Ipdsp.Core.Formats;

/// <summary>Reads the bytes that are not UTF-8 as Windows-1252, so that a file which mixes the two comes out whole.</summary>
internal sealed class Windows1252Fallback(Action onFirstUse) : DecoderFallback
{
    private Encoding? page;

    // The longest run of bytes that a UTF-8 decoder rejects at once.
    public override int MaxCharCount => 3;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(this);

    private string Decode(byte[] bytes)
    {
        if (page is null)
        {
            page = TextDecoding.Named("windows-1252");
            onFirstUse();
        }

        return page.GetString(bytes);
    }

    private sealed class Buffer(Windows1252Fallback owner) : DecoderFallbackBuffer
    {
        private string text = "";
        private int next;

        public override int Remaining => text.Length - next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (text, next) = (owner.Decode(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? text[next++] : '\0';

        public override bool MovePrevious()
        {
            var moved = next > 0;
            next -= moved ? 1 : 0;
            return moved;
        }
    }
}
