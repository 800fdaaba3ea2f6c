namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Reads the values of one column, in its unit. A faulty cell is recorded, and gives null as a blank one does.</summary>
internal sealed partial class Column(Heading heading, Header header, CellReader cells, Func<Row, string> nameOf)
{
    // In minutes. A stop typed as 2:00 or more is asked about; a lower limit would ask about real stops.
    private const double LongestStop = 120;

    private static readonly char[] Currencies = ['€', '$', '£', 'R', ' '];

    private string? typedUnit;
    private bool holdsMinutes;

    public Heading Heading => heading;

    public int Index => heading.Column;

    /// <summary>From the header, the row of units under it, or the cells read so far.</summary>
    public string? Unit => typedUnit ?? heading.Unit;

    /// <summary>What to say of the unit, where that is more than its name.</summary>
    public string? ReadAs { get; set; }

    public string Reading => $"{heading.Role.Word()}: {heading.Quoted}" +
        ((ReadAs ?? Unit ?? (holdsMinutes ? Duration.Minutes : null)) is { } unit ? $", in {unit}" : "");

    public Cell this[Row row] => row[heading.Column];

    /// <summary>"52.09, 5.12" as maps give it, or "POINT (5.12 52.09)".</summary>
    public static Point? PositionIn(string text) =>
        text.Length < Cell.LongestValue && Pair().Match(text) is { Success: true } pair
        && (Angle(pair.Groups["first"].Value, 'N', 'S'), Angle(pair.Groups["second"].Value, 'E', 'W')) is ({ } first, { } second)
        ? text.StartsWith("point", StringComparison.OrdinalIgnoreCase) ? new(first, second) : new(second, first)
        : null;

    /// <summary>The point that two columns give for a row; null unless both do.</summary>
    public static Point? PointIn(Column? east, Column? north, Row row) =>
        (east?.Coordinate(row), north?.Coordinate(row)) is ({ } x, { } y) ? new(x, y) : null;

    /// <summary>A demand, a cost or a count.</summary>
    public double? Amount(Row row) => Read(row, Limits.AmountRule, 0, cell => Measure(cell, row));

    public double? Minutes(Row row)
    {
        holdsMinutes = true;
        return Read(row, $"{Duration.Rule}, and not negative", 0, cell => DurationIn(cell, row));
    }

    /// <summary>A bare number is in kilometres.</summary>
    public double? Kilometres(Row row) => Read(row, Limits.AmountRule, 0, cell => Measure(cell, row)
        * (Units.KilometresIn(Unit ?? "km") ?? throw header.Fault(
            $"The unit {Quote.Of(Unit)} of column {heading.Quoted} is not known. Use km, m or mi.", In("km", "It is in km"))));

    /// <summary>
    /// A cost for each minute. The header says for which time it is stated, and pay is by the hour unless it does.
    /// </summary>
    public double? PerMinute(Row row) => Read(row, Limits.AmountRule, 0, cell =>
    {
        var (amount, per) = cell.Text.Split(["/", " per "], StringSplitOptions.TrimEntries) is [var left, var right]
            ? (new(left), right)
            : (cell, "");
        var seconds = Duration.SecondsIn(per) ?? Duration.SecondsIn(heading.IsGiven ? heading.Unit ?? "" : "")
            ?? Duration.SecondsNamedIn(heading.Text) ?? (heading.Role.Word() == "hourly-pay" ? 3600 : throw header.Fault(
                $"The column {heading.Quoted} does not say for which time its cost is.",
                In(Duration.Minutes, "For each minute"), In("h", "For each hour")));
        ReadAs = $"cost per {seconds switch { 1 => "second", 60 => "minute", 3600 => "hour", _ => "day" }}";
        return seconds < 86_400 && (per == "" || Duration.SecondsIn(per) is not null) ? 60 * Money(amount, row) / seconds : null;
    });

    /// <summary>A count of vehicles or of trips; <see cref="int.MaxValue"/> for "any".</summary>
    public int? Whole(Row row) => (int?)Read(row, TripCount.Rule, 1, cell => TripCount.Parse(cell.Text));

    /// <summary>A whole number of pieces, trays or ovens.</summary>
    public int? Count(Row row, int least) => Count(row, least, this[row], size: 1);

    /// <summary>The same, where the cell's number counts packs of some size.</summary>
    public int? Count(Row row, int least, Cell number, int size) => (int?)Read(
        row, FormattableString.Invariant($"must be a whole number from {least} to {Limits.Quantity:N0}"), least,
        _ => size * Measure(number, row) is { } count && Math.Abs(count - Math.Round(count)) < 1e-9
            && count <= Limits.Quantity ? Math.Round(count) : null);

    public void Fault(Row row, string rule, params Answer[] choices) =>
        header.Table.Faults.Add(Misread(row, rule, choices), kind: heading);

    /// <summary>Whose value a row gives here, as messages call them.</summary>
    public string OwnerOf(Row row) => Quote.Of(heading.Role is Role.PlantLatitude or Role.PlantLongitude ? "plant" : nameOf(row));

    /// <summary>The answer that reads it in a unit.</summary>
    public Answer In(string unit, string meaning) => new(meaning, header.As(heading.Role, heading.Column, unit));

    // No angle reaches a thousand, so here 52,520 is not ambiguous.
    private static double? Angle(string text, char positive, char negative)
    {
        var side = text.Length > 0 ? char.ToUpperInvariant(text[^1]) : default;
        var hasSide = side == positive || side == negative;
        var digits = (hasSide ? text[..^1] : text).TrimEnd(' ', '°');
        var angle = Sexagesimal().Match(digits) is { Success: true } parts
            ? parts.Groups["part"].Captures.Select((part, place) => TypedNumber.Parse(part.Value)?.Value / Math.Pow(60, place))
            .Sum()
            : TypedNumber.Parse(digits)?.Value;
        return !hasSide ? angle : angle < 0 ? null : side == negative ? -angle : angle;
    }

    [GeneratedRegex(@"^(?i:point\s*)?[(\[]?\s*(?<first>-?[0-9]+[.,][0-9]+°?\s?[NS]?)\s*[,; ]\s*" +
        @"(?<second>-?[0-9]+[.,][0-9]+°?\s?[EW]?)\s*[)\]]?$")]
    private static partial Regex Pair();

    [GeneratedRegex("""^(?<part>[0-9]{1,3})°\s?(?<part>[0-9.,]{1,9})['′]\s?((?<part>[0-9.,]{1,9})["″]?)?$""")]
    private static partial Regex Sexagesimal();

    [GeneratedRegex("^[0-9]+:[0-5][0-9]$")]
    private static partial Regex TwoParts();

    private InputException Misread(Row row, string rule, params Answer[] choices)
    {
        var (table, line) = row.Source(header.Table, Index);
        return table.Misread(
            line, $"For {OwnerOf(row)}, {heading.Role.Noun()} in column {heading.Quoted}", rule, this[row], choices);
    }

    private double? Read(Row row, string rule, double least, Func<Cell, double?> parse) => this[row].IsVoid
        ? null
        : header.Table.Faults.Try(
            double? () => parse(this[row]) is { } value && value >= least && value <= Limits.Magnitude
                ? value
                : throw Misread(row, rule),
            kind: heading);

    private double? Coordinate(Row row) => heading.Role switch
    {
        Role.X or Role.Y => Read(row, "must be a number from -1e12 to 1e12", -Limits.Magnitude, cell => Measure(cell, row)),
        Role.Latitude or Role.PlantLatitude or Role.StartLatitude or Role.EndLatitude => Degrees(row, 90, 'N', 'S'),
        _ => Degrees(row, 180, 'E', 'W'),
    };

    private double? Degrees(Row row, double most, char positive, char negative) =>
        Read(row, $"must be in decimal degrees, from -{most} to {most}", -most,
            cell => (cell.Number ?? Angle(cell.Text, positive, negative)) is { } angle && angle <= most ? angle : null);

    // 5:30 is five and a half hours, unless the column is in minutes or no stop could take that long.
    private double? DurationIn(Cell cell, Row row)
    {
        var unit = Unit switch { "hh:mm" or "hh:mm:ss" => "h:mm", "m:ss" => "mm:ss", "optional" => null, var other => other };
        var seconds = unit is null or "h:mm" or "mm:ss" ? 60 : Duration.SecondsIn(unit) ?? throw header.Fault(
            $"The unit {Quote.Of(unit)} of column {heading.Quoted} is not known. Use s, min or h for a whole order.",
            In(Duration.Minutes, "It is in minutes"), header.Ignore("Plan without it", heading.Column));
        var minutes = cells.Minutes(cell, row.Line, seconds);
        var isBrief = heading.Role is Role.ServiceTime or Role.LoadingTime or Role.VehicleLoadingTime or Role.Break;
        Answer[] Choices() => [In("h:mm", "Hours and minutes"), In("mm:ss", "Minutes and seconds")];
        return !TwoParts().IsMatch(cell.Text) || minutes == 0 || unit == "h:mm" ? minutes
            : unit == "mm:ss" ? minutes / 60
            : (unit is null ? isBrief && minutes >= LongestStop : seconds <= 60) ? throw header.Table.Fault(
                row.Line,
                $"{Quote.Of(cell.Text)} in column {heading.Quoted} could be minutes and seconds, or hours and minutes.",
                minutes < 60 ? Choices() : [.. Choices().Reverse()])
            : minutes;
    }

    private double? Money(Cell cell, Row row) =>
        cells.Number(
            cell.Number is not null ? cell : new((Units.IsMoney(cell.Suffix) ? cell.WithoutSuffix : cell).Text.Trim(Currencies)),
            row.Line);

    // "40 kg" is 40, in a column of kg. The sign of a currency is passed over where the column holds a cost.
    private double? Measure(Cell cell, Row row)
    {
        if (cell.Number is not null || (cell.Text is [_, ..] && char.IsDigit(cell.Text[0]) && char.IsDigit(cell.Text[^1])))
        {
            return cells.Number(cell, row.Line);
        }

        if (cell.Text is [.. var percent, '%'] && heading.Role.Word().EndsWith("factor", StringComparison.Ordinal))
        {
            return cells.Number(new(percent.TrimEnd()), row.Line) / 100;
        }

        var suffix = cell.Suffix;
        if (!Units.IsKnown(suffix))
        {
            var isCost = heading.Role.Word().Contains("cost", StringComparison.Ordinal);
            return cells.Number(isCost ? new Cell(cell.Text.Trim(Currencies)) : cell, row.Line);
        }

        typedUnit ??= Unit ?? suffix;
        return Units.Ratio(suffix, typedUnit) is { } ratio
            ? ratio * cells.Number(cell.WithoutSuffix, row.Line)
            : throw header.Table.Fault(
                row.Line, $"{Quote.Of(cell.Text)} is in {suffix}, but its column is in {typedUnit}. Use one unit.");
    }
}
