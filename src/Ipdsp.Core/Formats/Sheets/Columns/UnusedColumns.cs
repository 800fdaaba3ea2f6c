namespace Ipdsp.Core.Formats.Sheets;

/// <summary>
/// Tells which of the columns without a role could change the plan. Only those pass whose cells describe a row, and those that
/// are the same on all rows and state no limit.
/// </summary>
/// <param name="profiles">Of the rows that are to be planned.</param>
internal sealed class UnusedColumns(ColumnChoice choice, ColumnProfiles profiles)
{
    // How far an address is looked for, in columns to each side and in rows. Each further one costs a search of its text.
    private const int AddressReach = 6;
    private const int AddressRows = 50;

    // Shorter labels are in any text, and an address has more to it than its town.
    private const int ShortestTown = 3;
    private const int LeastBesideTown = 4;

    private readonly Header header = choice.Header;

    /// <summary>Whether the rows are vehicles.</summary>
    public bool AreVehicles { get; init; }

    /// <summary>The names in the table of vehicles.</summary>
    public IReadOnlySet<string> VehicleNames { get; init; } = new HashSet<string>();

    public IReadOnlyList<Row> Rows => profiles.Rows;

    /// <summary>With those that are left out, through which a running number runs.</summary>
    public IReadOnlyList<Row> AllRows { get; init; } = [];

    /// <summary>The columns that nothing has been said of, and that hold something.</summary>
    public List<ColumnProfile> Open =>
        [.. choice.Open.Select(column => this[column]).Where(cells => cells.Content != Content.Nothing)];

    public ColumnProfile this[int column] => profiles[column];

    public Topic TopicOf(int column) => AreVehicles && header.TopicOf(column) == Topic.Vehicle
        ? Topics.AmongVehicles(header.TextOf(column))
        : header.TopicOf(column);

    /// <summary>Whether the header says that a column is there to be read by people. A vehicle's price is not.</summary>
    public bool Describes(ColumnProfile cells) => TopicOf(cells.Column) switch
    {
        Topic.Contact => true,
        Topic.Description or Topic.History =>
            !cells.IsNumeric || !(StatesMeasure(cells.Column) || (AreVehicles && cells.Content != Content.Codes)),
        Topic.Vehicle => AreVehicles && cells.Content is Content.Text or Content.Labels or Content.Codes,
        _ => false,
    };

    /// <summary>Whether a column of the orders gives them to vehicles, drivers or rounds.</summary>
    public bool Assigns(ColumnProfile cells) => !AreVehicles
        && (TopicOf(cells.Column) == Topic.Vehicle || (!cells.IsNumeric && cells.Most(VehicleNames.Contains)));

    public bool CouldChangeThePlan(ColumnProfile cells)
    {
        var (topic, heading) = (TopicOf(cells.Column), header.At(cells.Column));
        if (heading is { IsPosition: true } or { Role: Role.Id or Role.Vehicle, IsSure: true })
        {
            return false;
        }

        // In Spanish a bill is "cancelado" once it is paid.
        bool CallsOff(string text) => (StatusWords.IsOver(text) || StatusWords.StartsCancelled(text))
            && !(topic == Topic.History && text.StartsWith("cancelad", StringComparison.OrdinalIgnoreCase));
        if (cells.Values.Any(text => CallsOff(text) || (!AreVehicles && StatusWords.IsPickup(text))))
        {
            return true;
        }

        // Beside a table there may be a sum or a remark, under no header.
        if (Describes(cells) || (header.Row[cells.Column].IsBlank && cells.IsSparse && cells.Content is not Content.Labels))
        {
            return topic != Topic.History && (cells.Most(ColumnProfile.IsClockTime)
                || (topic != Topic.Contact && cells.Varies && cells.Most(text => YesOrNo.IsWord(new(text)))));
        }

        if (StatesRule(cells))
        {
            return true;
        }

        var isTelling = topic is Topic.Rule or Topic.Vehicle or Topic.Status || StatesMeasure(cells.Column)
            || heading is { IsSure: true };
        return (!cells.IsNumeric && cells.Most(VehicleNames.Contains)) || cells.Content switch
        {
            Content.ClockTimes => true,
            Content.Amounts => (cells.Varies || cells.Values[0] != "1")
                && (isTelling || !(CountsLines(cells) || NamesRows(cells))),
            Content.Codes => isTelling,
            Content.Measurements => isTelling || AreVehicles,
            Content.Degrees => isTelling || AreVehicles || cells.Most(text => new Cell(text).Value is null),
            _ when !cells.HasGaps && cells.Values.All(StatusWords.IsOpen) => false,
            _ when topic == Topic.Status && cells.Values.All(IsStateCode) => false,
            Content.Text => cells.Varies && isTelling,
            Content.Labels => cells.Varies && (isTelling || !IsPartOfAnother(cells.Column)),
            _ => cells.Varies,
        };
    }

    // "Estado" heads SP and RJ as well as a status.
    private static bool IsStateCode(string text) => text is [>= 'A' and <= 'Z', >= 'A' and <= 'Z'] and not ("OK" or "NO");

    // "Chilled" may say yes on every row, and "Empties" may say all. Only among several vehicles can a skill matter.
    private bool StatesRule(ColumnProfile cells) => !cells.IsNumeric
        && cells.Values.Any(text => YesOrNo.In(new(text)) != false && !SkillNames.IsNone(text))
        && (header.At(cells.Column)?.Role is Role.Pickup or Role.Break || (VehicleNames.Count > 1
            && (header.At(cells.Column)?.Role == Role.Skills || SkillNames.IsUsual(header.TextOf(cells.Column))
                || cells.Values.Any(SkillNames.IsUsual))));

    private bool StatesMeasure(int column) =>
        HeaderWords.Of(header.TextOf(column)) is var name && !name.Words.Contains("distance")
        && (Topics.Time.Match(header.TextOf(column)) || Duration.SecondsIn(name.Unit ?? "") is not null
            || Units.IsOfGoods(name.Unit) || name.Words.Any(word => word is "capacity" || Measures.IsWord(word)));

    private bool NamesRows(ColumnProfile cells) => (Topics.Code.Match(header.TextOf(cells.Column)) && cells.IsKey)
        || (!cells.HasGaps && AllRows.Count > Rows.Count
            && new ColumnProfiles([.. AllRows.Where(row => !row[cells.Column].IsVoid)])[cells.Column].Content == Content.Codes);

    // Where a customer has a row for each product, a number that differs between them, or follows the product, counts it.
    private bool CountsLines(ColumnProfile cells) => cells.Values.All(text => text.All(char.IsAsciiDigit))
        && choice.Unused.Any(column => (cells.VariesByLine || column == cells.Column - 1)
            && Topics.Product.Match(header.TextOf(column)) && this[column].VariesByLine);

    // A town stands in the address too, which is near by.
    private bool IsPartOfAnother(int column)
    {
        var top = Rows.Take(AddressRows).ToList();
        static bool IsPart(string town, string address) => town.Length >= ShortestTown
            && address.Length >= town.Length + LeastBesideTown && address.Contains(town, StringComparison.OrdinalIgnoreCase);
        return Enumerable.Range(Math.Max(0, column - AddressReach), (2 * AddressReach) + 1)
            .Any(other => 2 * top.Count(row => IsPart(row[column].Text, row[other].Text)) > top.Count + 1);
    }
}
