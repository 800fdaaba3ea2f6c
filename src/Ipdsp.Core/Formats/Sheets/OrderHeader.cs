using System.Runtime.ExceptionServices;

namespace Ipdsp.Core.Formats.Sheets;

/// <summary>The header of an order sheet: where it is, and which column holds what.</summary>
internal sealed class OrderHeader
{
    private const int MostColumns = 500;

    private readonly List<Heading> headings;

    private OrderHeader(Table table, Row row)
    {
        (Table, Row) = (table, row);
        headings = [.. row.Cells.Take(MostColumns).Select((cell, column) => Heading.Of(column, cell.Text)).OfType<Heading>()];
        Roles = headings.DistinctBy(heading => heading.Role).Count();
    }

    public Table Table { get; }

    public Row Row { get; }

    /// <summary>Every column that names an order in some way; any of them may say that a row is the plant.</summary>
    public IEnumerable<Heading> Names => headings.Where(heading => heading.Role == Role.Id);

    private int Roles { get; }

    private bool IsComplete => this[Role.Id] is not null && this[Role.Demand] is not null;

    public Heading? this[Role role] => headings.Where(heading => heading.Role == role).MinBy(heading => heading.Rank);

    /// <summary>Finds the row that names the most columns, under whichever separator or on whichever sheet.</summary>
    public static OrderHeader Find(InputFile file, string? sheet)
    {
        var (found, faults) = (new List<OrderHeader>(), new List<InputException>());
        foreach (var table in Chosen(Table.In(file), sheet, file))
        {
            var rows = new List<OrderHeader>();
            try
            {
                foreach (var row in table.Rows().Take(Table.HeaderDepth))
                {
                    rows.Add(new OrderHeader(table, row));
                }
            }
            catch (InputException fault) when (table.Sheet is null)
            {
                // Cut at the wrong separator, a sound file can seem to have an open quote.
                faults.Add(fault);
            }

            found.AddRange(rows.OrderByDescending(header => (header.IsComplete, header.Roles)).Take(1));
        }

        var best = found.MaxBy(header => (header.IsComplete, header.Roles));
        if (best is not { Roles: > 1 } && faults.Count > 0)
        {
            ExceptionDispatchInfo.Throw(faults[0]);
        }

        var rivals =
            found.Where(header => header.Table.Sheet is not null && header.IsComplete && header.Roles == best?.Roles).ToList();
        if (rivals.Count > 1)
        {
            var names = string.Join(", ", rivals.Take(10).Select(header => Quote.Of(header.Table.Sheet)));
            throw file.Fault($"Several sheets hold orders: {names}. Choose one with --sheet.");
        }

        if (best is { Table.Sheet: { } taken } && found.Count(header => header.IsComplete) > 1)
        {
            file.Warn($"The orders are read from sheet {Quote.Of(taken)}. To take another, give --sheet.");
        }

        return best?.Checked() ?? throw file.Fault("The file is empty.");
    }

    /// <summary>Names the columns that play no part, in case one was meant to.</summary>
    public void WarnOfUnused(IReadOnlyCollection<Heading> used)
    {
        foreach (var guess in used.Where(heading => heading.Rank == Heading.Misspelt))
        {
            Table.Warn(
                Row.Line, $"The column {Quote.Of(guess.Text)} is taken for a misspelling, and read as {Noun(guess.Role)}.");
        }

        var unused = Row.Cells.Where((cell, column) => !cell.IsBlank && used.All(heading => heading.Column != column)).ToList();
        if (unused.Count > 0)
        {
            var names = string.Join(", ", unused.Take(20).Select(cell => Quote.Of(cell.Text)));
            Table.Warn(Row.Line, $"These columns are ignored: {names}{(unused.Count > 20 ? ", ..." : "")}.");
        }
    }

    public static string Noun(Role role) => role switch
    {
        Role.Processing => "the processing time",
        Role.Service => "the service time",
        Role.X or Role.Y => $"the {role.ToString().ToLowerInvariant()}-coordinate",
        _ => $"the {role.ToString().ToLowerInvariant()}",
    };

    private static IReadOnlyList<Table> Chosen(IReadOnlyList<Table> tables, string? sheet, InputFile file)
    {
        var names = tables.Select(table => table.Sheet).OfType<string>().ToList();
        return sheet is null || names.Count == 0 ? tables
            : tables.FirstOrDefault(table => sheet.Equals(table.Sheet, StringComparison.OrdinalIgnoreCase)) is { } named ? [named]
            : throw file.Fault($"There is no visible sheet {Quote.Of(sheet)}. {Spelling.Suggest(sheet, names)}");
    }

    private OrderHeader Checked()
    {
        if (Roles < 2)
        {
            throw Table.File.Fault("No header row was found. A sheet of orders needs one, such as: id, x, y, demand.");
        }

        if (!IsComplete)
        {
            throw Table.Fault(Row.Line, this[Role.Id] is null
                ? "No column holds the id. Call one id, name or customer."
                : "No column holds the demand. Call one demand or quantity.");
        }

        foreach (var heading in headings.Where(heading => heading.Role != Role.Id))
        {
            if (this[heading.Role] is { } first && first.Rank == heading.Rank && first != heading)
            {
                throw Table.Fault(
                    Row.Line,
                    $"Both {Quote.Of(first.Text)} and {Quote.Of(heading.Text)} could be {Noun(heading.Role)}. Rename one.");
            }
        }

        return this;
    }
}
