using CsvHelper;
using CsvHelper.Configuration;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>CSV, with any separator.</summary>
internal sealed class SeparatedText(InputFile file, SheetFaults faults, char separator) : Table(file, faults)
{
    // Room for a row of the largest matrix, but not for an open quote to take in the whole file.
    private const int LongestRow = 1_000_000;

    public override char? Separator => separator;

    /// <summary>
    /// A table for each usual separator, or for the one that a first line such as "sep=;" names. The parser's own detection
    /// takes the comma under a title, and among decimal commas.
    /// </summary>
    public static IReadOnlyList<Table> All(InputFile file, SheetFaults faults)
    {
        var separators = file.Head() is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var named, '\r' or '\n', ..]
            && named is not ('"' or ' ' or '\r' or '\n' or '\0') ? $"{named}" : ",;\t|";
        return [.. separators.Select(separator => new SeparatedText(file, faults, separator))];
    }

    protected override IEnumerable<Row> ReadRows()
    {
        var hasOpenQuote = false;
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = $"{separator}",
            TrimOptions = TrimOptions.Trim,

            // A stray quote within a line is just text, but one that runs over lines would swallow orders.
            BadDataFound = bad => hasOpenQuote |= bad.Field.AsSpan().TrimEnd().ContainsAny('\r', '\n'),
        };
        var line = 0L;
        using var whole = File.OpenText();
        using var text = new RowLimit(whole, () => Fault(
            line + 1, "The row is over the limit of 1,000,000 characters. Is a quote left open?"));
        using var parser = new CsvParser(text, configuration);
        while (parser.Read())
        {
            var cells = parser.Record ?? [];
            line = Math.Max(line + 1, parser.RawRow - cells.Sum(cell => cell.AsSpan().Count('\n')));
            text.StartRow();
            yield return hasOpenQuote
                ? throw Fault(line, "A quote is opened here and not closed. Close it, or remove it.")
                : new Row(line, Array.ConvertAll(cells, Cell.Of));
        }
    }

    /// <summary>Keeps the parser from buffering a row without end.</summary>
    private sealed class RowLimit(TextReader text, Func<InputException> fault) : TextReader
    {
        private int spent;

        public void StartRow() => spent = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            var read = spent <= LongestRow ? text.ReadBlock(buffer, index, count) : throw fault();
            spent += read;
            return read;
        }
    }
}
