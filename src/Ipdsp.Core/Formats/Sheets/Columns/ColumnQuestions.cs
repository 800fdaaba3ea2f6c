namespace Ipdsp.Core.Formats.Sheets;

/// <summary>Asks about each column without a role that could change the plan, with the roles that its cells would fit.</summary>
internal sealed class ColumnQuestions(ColumnChoice choice, UnusedColumns unused, SheetRows rows)
{
    // Past these, one question or choice for each would be more than anyone reads.
    private const int MostValuesOffered = 6;
    private const int MostNumbersAskedSingly = 3;
    private const int MostAskedSingly = 20;

    // No window closes by this hour, but two columns of small counts often rise from left to right.
    private const int EarliestClosing = 5;

    private readonly Header header = choice.Header;

    // The roles that the first choice of some question gives, and that no other first choice may then give.
    private readonly HashSet<Role> claimed = [];

    private Role[] Ends => unused.AreVehicles ? [Role.ShiftStart, Role.ShiftEnd] : [Role.Opens, Role.Closes];

    private Role BothEnds => unused.AreVehicles ? Role.Shift : Role.Window;

    private bool HasHours => Ends.Append(BothEnds).Any(role => choice.Candidates(role).Count > 0);

    public void AskAll()
    {
        var relevant = unused.Open.FindAll(unused.CouldChangeThePlan);
        var numbers = relevant.FindAll(cells => cells.IsNumeric && unused.TopicOf(cells.Column) == Topic.Unknown);
        AskTogether(numbers.Count > MostNumbersAskedSingly ? numbers : [], "hold numbers");
        var rest = relevant.Where(cells => !choice.IsSettled(cells.Column)).Skip(MostAskedSingly).ToList();
        foreach (var cells in relevant.Except(rest).Where(cells => !choice.IsSettled(cells.Column)))
        {
            if (relevant.Find(next => next.Column == cells.Column + 1 && AreTwoEnds(cells, next)) is { } ends)
            {
                AskOfBoth(cells, ends);
            }
            else
            {
                var (what, choices) = Describe(cells);
                Ask([cells.Column], $"The column {header.Quoted(cells.Column)} {what}.", choices);
            }
        }

        AskTogether(rest.FindAll(cells => !choice.IsSettled(cells.Column)), "could change the plan too");
    }

    // Cancelled orders stay out, though the column that says so is no longer read.
    private void Ask(List<int> columns, string question, params Answer[] choices)
    {
        var keepingOut = columns.SelectMany(column => rows.Cancellations.GetValueOrDefault(column, []));
        choice.Ask(columns, question, [.. choices.Select(answer => answer.And(keepingOut))]);
    }

    private void AskTogether(List<ColumnProfile> many, string what)
    {
        if (many.ConvertAll(cells => cells.Column) is [_, ..] columns)
        {
            Ask(
                columns,
                $"The columns {header.Quoted(columns, most: 10)} {what}, and have no role.",
                header.Ignore("Plan without them", columns),
                new Answer("Also say what one holds", Setting.Placeholder("column")));
        }
    }

    private static double? Moment(Cell cell) => ClockTime.Parse(cell.Text)?.Minutes ?? cell.Value;

    // Side by side, and the left one the sooner: "No sooner than" and "No later than".
    private bool AreTwoEnds(ColumnProfile left, ColumnProfile right)
    {
        var forward = unused.Rows.Count(row => Moment(row[left.Column]) < Moment(row[right.Column]));
        var backward = unused.Rows.Count(row => Moment(row[left.Column]) >= Moment(row[right.Column]));
        return left.Content == right.Content && forward > 0 && (left.Content == Content.ClockTimes
            ? backward <= forward
            : backward == 0 && right.Values.All(text =>
                new Cell(text).Value is > EarliestClosing and var end && (end <= 24 || end % ClockTime.Step == 0)));
    }

    private void AskOfBoth(ColumnProfile left, ColumnProfile right)
    {
        var isLikely = !HasHours || (left.Content == Content.ClockTimes && unused.TopicOf(left.Column) != Topic.Rule);
        int[] both = [left.Column, right.Column];
        Answer[] choices =
        [
            new($"They are {BothEnds.Noun()}", header.As(Ends[0], left.Column), header.As(Ends[1], right.Column)),
            header.Ignore("Plan without them", both),
        ];
        var what = left.Content == Content.ClockTimes ? "clock times" : "numbers that could be times";
        choice.Ask(both, $"The columns {header.Quoted(both)} hold {what}, and have no role.",
            isLikely && claimed.Add(BothEnds) ? choices : [.. choices.Reverse()]);
    }

    private (string What, Answer[] Choices) Describe(ColumnProfile cells)
    {
        var (column, examples) = (cells.Column, cells.Examples);
        Answer[] without =
        [
            header.Ignore("Plan without it", column),
            .. unused.AreVehicles ? [] : new[] { new Answer("Only show it to the driver", header.As(Role.Note, column)) },
        ];
        Answer[] As(IEnumerable<Role> roles, bool areLikely) =>
            areLikely && claimed.Add(Ends.Contains(roles.First()) ? BothEnds : roles.First())
            ? [.. roles.Select(role => header.Use(role, column)), .. without]
            : [.. without, .. roles.Select(role => header.Use(role, column))];
        IEnumerable<Role> Free(params Role[] roles) => roles.Where(role => choice.Candidates(role).Count == 0);
        var pickups = unused.AreVehicles ? [] : cells.Values.Where(StatusWords.IsPickup).ToList();
        Role[] otherTimes = unused.AreVehicles ? RoleNames.Unnamed(KeyTable.Vehicle, Kind.Duration, Kind.Moment)
            : [.. RoleNames.Unnamed(KeyTable.Order, Kind.Duration, Kind.Moment), Role.ServiceTime];
        return cells.Content switch
        {
            Content.ClockTimes => ($"holds clock times ({examples}), and has no role",
                cells.HoldsRanges ? As(Stretches(column), true)
                    : As([Ends[1], Ends[0], .. Free(otherTimes)], areLikely: !HasHours)),
            _ when unused.Assigns(cells) =>
                ($"seems to give orders to vehicles or drivers ({examples}), but the plan chooses them itself",
                    [.. without, new("Keep to them where that costs little", header.As(RoleNames.Named("usual")!.Value, column)),
                        new("Each order goes only with the vehicle that it names",
                            header.As(RoleNames.Named("pin")!.Value, column))]),
            _ when pickups.Count > 0 =>
                ($"makes {Names(column, pickups)} a pickup, which could be at the plant or at the customer",
                    [LeaveOut(cells, pickups), new("A vehicle picks their loads up", header.As(Role.Direction, column)),
                        .. without]),
            _ when header.At(column)?.Role == Role.Skills =>
                ($"says what the orders need ({examples}), but no vehicle has any of it. Give their table a column Skills",
                    without),
            _ when column == PlantColumn.In(choice) =>
                ($"names plants ({examples}), but there is one. Give each a row, or give --plants",
                    [.. without, .. LeaveOutEach(cells)]),
            _ when header.At(column)?.Role == Role.Pickup =>
                ($"seems to hold pickups ({examples}), but not in a measure of the load",
                    [.. without, header.Use(cells.SaysYesOrNo ? Role.Direction : Role.Pickup, column),
                        .. cells is { SaysYesOrNo: true } && cells.Most(text => text is "0" or "1")
                            ? [header.Use(Role.Pickup, column)]
                            : Array.Empty<Answer>()]),
            Content.Degrees => ($"seems to hold a position ({examples}), and has no role", without),
            _ when !cells.Varies && !cells.IsNumeric => ($"looks like a rule ({examples}), and the plan would not keep it",
                [.. without, .. unused.AreVehicles ? [] : Skill(column)]),
            _ when unused.TopicOf(column) == Topic.Rule => ($"looks like a rule ({examples}), and the plan would not keep it",
                cells.IsNumeric ? As(Free(Role.ServiceTime).Where(_ => !unused.AreVehicles), areLikely: false)
                    : [.. without, .. LeaveOutEach(cells), .. Skill(column)]),
            _ when cells.IsNumeric => ($"holds numbers ({examples}), and has no role", unused.AreVehicles
                ? As(Free([Role.Capacity, Role.Count, Role.FixedCost, Role.CostPerKm, Role.Trips, Role.Speed,
                    .. RoleNames.Unnamed(KeyTable.Vehicle, Kind.Duration, Kind.Distance)]), areLikely: Free(Role.Capacity).Any())
                : As(Free(Role.ServiceTime, Role.ProcessingTime, Role.ShelfLife, Role.Closes, Role.Pickup),
                    areLikely: Topics.Time.Match(header.TextOf(column)) && Free(Role.ServiceTime).Any())),
            _ => ($"sorts the rows ({examples}), which could mean that some are not to be " +
                $"{(unused.AreVehicles ? "sent out" : "served")} as the others are",
                [.. without, .. LeaveOutEach(cells), .. Skill(column)]),
        };
    }

    // Beside the hours, a stretch of time may be a pause in them.
    private Role[] Stretches(int column) => (unused.AreVehicles ? Role.Break : Role.Closed) is var pause
        && Pause.Lunch.Match(header.TextOf(column)) ? [pause, BothEnds] : HasHours ? [BothEnds, pause] : [BothEnds];

    // A skill takes a table of vehicles.
    private Answer[] Skill(int column) => unused.AreVehicles || unused.VehicleNames.Count > 0
        ? [header.Use(unused.AreVehicles ? Role.VehicleSkills : Role.Skills, column)]
        : [];

    private string Names(int column, List<string> values) =>
        rows.Names(unused.Rows.Where(row => values.Contains(row[column].Text, StringComparer.OrdinalIgnoreCase)));

    private IEnumerable<Answer> LeaveOutEach(ColumnProfile cells) => cells.Values.Count > MostValuesOffered || !cells.Varies ? []
        : cells.Values.Concat(cells.HasGaps ? [""] : []).Select(value => LeaveOut(cells, [value]));

    // The rest must then be alike, or else be taken as they are.
    private Answer LeaveOut(ColumnProfile cells, List<string> values)
    {
        var rest = cells.Values.Concat(cells.HasGaps ? [""] : []).Except(values).ToList();
        var isStillOpen = rest.Count > 1 || rest.Exists(value => StatusWords.IsOver(value) || StatusWords.IsPickup(value));
        var answer = new Answer(
            values is [""] ? "Leave out the rows where it is empty" : $"Leave out the rows with {Quote.List(values)}",
            [.. values.Select(value => header.LeavingOut(cells.Column, value))]);
        return isStillOpen ? answer.And(header.Ignoring(cells.Column)) : answer;
    }
}
