namespace Ipdsp.Core.Formats;

/// <summary>Reads words and numbers in constant memory, since a whole matrix may stand on one line.</summary>
/// <param name="separators">What parts two words, besides white space.</param>
internal sealed class WordScanner(InputFile file, string separators = "") : IDisposable
{
    private readonly TextReader reader = file.OpenText();
    private readonly char[] buffer = new char[1 << 14];
    private readonly char[] word = new char[1024];
    private int position;
    private int filled;

    public long Line { get; private set; } = 1;

    /// <summary>Moves to the next word, on whichever line, and gives its first character; null at the end.</summary>
    public char? PeekWord()
    {
        while (PeekOnLine() is null && Peek() is { } end)
        {
            position++;
            Line += (end, Peek()) is ('\r', '\n') ? 0 : 1;
        }

        return Peek();
    }

    /// <summary>Moves to the next word of this line, and gives its first character; null if there is none.</summary>
    public char? PeekOnLine()
    {
        while (Peek() is { } next and not ('\r' or '\n'))
        {
            if (!IsGap(next))
            {
                return next;
            }

            position++;
        }

        return null;
    }

    /// <summary>The word at hand, valid until the next read.</summary>
    public ReadOnlySpan<char> ReadWord()
    {
        var length = 0;
        for (; Peek() is { } next && !IsGap(next) && length < word.Length; position++)
        {
            word[length++] = next;
        }

        return length < word.Length ? word.AsSpan(0, length) : throw Fault($"{Quote.Of(word)} is too long to be a value.");
    }

    public double ReadNumber()
    {
        var text = ReadWord();
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw Fault($"{Quote.Of(text)} is not a number.");
    }

    /// <summary>The numbers that are left on this line.</summary>
    public List<double> ReadNumbers(int most)
    {
        var numbers = new List<double>();
        while (numbers.Count < most && PeekOnLine() is not null)
        {
            numbers.Add(ReadNumber());
        }

        return numbers;
    }

    /// <summary>Reads up to <paramref name="stop"/> or the end of the line, and gives the start of what it read.</summary>
    public string ReadText(char stop = '\n')
    {
        var length = 0;
        while (Peek() is { } next and not ('\r' or '\n'))
        {
            position++;
            if (next == stop)
            {
                break;
            }

            if (length < word.Length)
            {
                word[length++] = char.IsWhiteSpace(next) ? ' ' : next;
            }
        }

        return new string(word, 0, length).Trim();
    }

    public InputException Fault(string message) => file.Fault(Line, message);

    public void Dispose() => reader.Dispose();

    // Old DOS files end in Ctrl+Z.
    private bool IsGap(char letter) =>
        !char.IsAsciiDigit(letter) && (char.IsWhiteSpace(letter) || letter == '\u001A' || separators.Contains(letter));

    private char? Peek()
    {
        if (position == filled)
        {
            (position, filled) = (0, reader.Read(buffer));
        }

        return filled == 0 ? null : buffer[position];
    }
}
