namespace Ipdsp.Core.Formats.Sheets;

/// <summary>What a quantity of a product counts, by its cell, a column of units or its header: pieces, dozens or trays.</summary>
internal sealed class QuantityUnits
{
    private static readonly Keywords Pieces = new("""
        ^(x|pcs?|pieces?|units?|each|ea|items?|loa(f|ves)|portions?|meals?|st(k|ck|uck)?|u(ds?|n|nd|nidad(es?)?|nites?))$
        """);

    private static readonly Keywords Dozens = new("^(dozens?|doz|dz|dutzend|dtzd|docenas?|duzias?|douzaines?)$");
    private static readonly Keywords Trays = new("^(trays?|bleche?|bandejas?|tabuleiros?|plaques?|plateaux?)$");
    private static readonly Keywords ColumnName = new("^(units?|uom|unit of measure|einheit|mengeneinheit|unidade?|unite)$");

    private readonly Header header;
    private readonly ProductTable products;
    private readonly int? column;
    private readonly Dictionary<Column, string?> byHeader = [];

    public QuantityUnits(ColumnChoice choice, UnusedColumns unused, ProductTable products)
    {
        (header, this.products) = (choice.Header, products);
        column = unused.Open.Find(cells => !cells.IsNumeric
            && (ColumnName.Match(header.TextOf(cells.Column)) || cells.Most(text => IsKnown(text) && text != "x")))?.Column;
        if (column is { } found)
        {
            choice.Use(header.Guess(Role.Quantity, found)).ReadAs = "words";
        }
    }

    public static bool IsOfTrays(Heading heading) => UnitOf(heading) is { } unit && Trays.Match(unit);

    /// <summary>In units of the product; null for a blank cell or a faulty one.</summary>
    public int? Read(Column quantities, Row row, Product? product)
    {
        var (cell, beside) = (quantities[row], column is { } at && !row[at].IsVoid ? row[at].Text : null);
        var typed = cell.HasDigit && IsKnown(cell.Suffix) ? cell.Suffix : null;
        var unit = typed ?? beside
            ?? (byHeader.TryGetValue(quantities, out var known) ? known : byHeader[quantities] = UnitOf(quantities.Heading));
        if (unit is not null && !IsCounted(unit) && !cell.IsVoidOrZero && products.CountsPieces)
        {
            Answer[] asUnits = typed is not null ? []
                : beside is not null ? [header.Ignore("Each is one unit", column!.Value)]
                : [new("Each is one unit", header.As(Role.Quantity, quantities.Index, "pcs"))];
            header.Table.Report(this, row, $"The quantity counts {Quote.Of(unit)}, and it is not known how many units that is. "
                + "Count pieces, dozens or trays.", asUnits);
        }

        var size = unit is null ? 1 : Dozens.Match(unit) ? 12 : Trays.Match(unit) ? product?.PerSlot ?? 1 : 1;
        return quantities.Count(row, least: 0, typed is null ? cell : cell.WithoutSuffix, size);
    }

    private static bool IsCounted(string unit) => Pieces.Match(unit) || Dozens.Match(unit) || Trays.Match(unit);

    private static bool IsKnown(string unit) => IsCounted(unit) || Units.IsOfGoods(unit) || Measures.IsWord(unit);

    // The header of a grid names a product, which may well be a tray of something.
    private static string? UnitOf(Heading heading) => heading is { Role: Role.Quantity, Rank: 0, Unit: null } ? null
        : heading.Unit is { } unit && IsKnown(unit) ? unit
        : Array.Find(HeaderWords.Split(heading.Text), IsKnown);
}
