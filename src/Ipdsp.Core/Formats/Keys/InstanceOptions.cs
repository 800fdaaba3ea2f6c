using Ipdsp.Core.Formats;

namespace Ipdsp.Core;

/// <summary>What an instance file does not say, or should say otherwise. A value given here replaces the file's.</summary>
public sealed record InstanceOptions
{
    /// <summary>The longest time from the start of an order's production to its arrival.</summary>
    public double? ShelfLife { get; init; }

    /// <summary>The most demand that one vehicle carries. A sheet of orders needs it.</summary>
    public Load? Capacity { get; init; }

    /// <summary>The cost of using a vehicle at all.</summary>
    public double? FixedCost { get; init; }

    /// <summary>How many vehicles there are.</summary>
    public int? Vehicles { get; init; }

    /// <summary>The production time of one unit of demand. In a sheet, only for the orders without a time of their own.</summary>
    public double? TimePerUnit { get; init; }

    /// <summary>How long a vehicle stays at each stop. In a sheet, only for the orders without a time of their own.</summary>
    public double? ServiceTime { get; init; }

    /// <summary>For a sheet: kilometres per hour, over a table of distances or else as the crow flies.</summary>
    public double? Speed { get; init; }

    /// <summary>For a sheet: the path of a table of travel times, of distances, or of both.</summary>
    public string? Matrix { get; init; }

    /// <summary>What is done to Euclidean distances.</summary>
    public Rounding? Rounding { get; init; }

    /// <summary>For a workbook: the sheet that holds the orders, if several could.</summary>
    public string? Sheet { get; init; }

    /// <summary>The encoding of a text file without a byte-order mark, such as "windows-1250".</summary>
    public string? Encoding { get; init; }

    /// <summary>For a sheet: what 1,234 and 1.234 mean, where no other number in the file shows it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The most trips of one vehicle, of every type; <see cref="int.MaxValue"/> for any number.</summary>
    public int? Trips { get; init; }

    /// <summary>How long loading takes before every departure, for every type.</summary>
    public double? LoadingTime { get; init; }

    /// <summary>How many production lines there are.</summary>
    public int? Lines { get; init; }

    /// <summary>The moment from which an order ages.</summary>
    public AgeFrom? AgeFrom { get; init; }

    /// <summary>What a plan's cost measures.</summary>
    public Objective? Objective { get; init; }

    /// <summary>The cost of leaving an order out, for the orders that state none.</summary>
    public double? SkipCost { get; init; }

    /// <summary>The cost of each unit of time by which an order is late, for the orders that state none.</summary>
    public double? LateCost { get; init; }

    /// <summary>How late an order may be at most, for those that have a cost of lateness and state no limit.</summary>
    public double? MostLate { get; init; }

    /// <summary>The path of an earlier plan. Each order's vehicle there is its usual one, unless it states another.</summary>
    public string? Usual { get; init; }

    /// <summary>What it costs to serve an order with another vehicle than its usual one.</summary>
    public double? ChangeCost { get; init; }

    /// <summary>Sets <see cref="Instance.Loyalty"/>.</summary>
    public double? Loyalty { get; init; }

    /// <summary>The orders that only one vehicle may serve, each as "ORDER=VEHICLE".</summary>
    public IReadOnlyList<string> Pins { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>For a sheet: whether the rows that are marked as delivered stay in, as planning again needs.</summary>
    [Experimental(Unstable.Id)]
    public bool KeepsDelivered { get; init; }

    /// <summary>How much shorter every shelf life, and how much sooner every closing time, is taken to be.</summary>
    public double? Margin { get; init; }

    /// <summary>
    /// What the clock shows at time 0. In a sheet, windows and shifts are counted from it, or else from midnight.
    /// </summary>
    public TimeOnly? StartAt { get; init; }

    /// <summary>For a sheet: which column holds what, each as "ROLE=HEADER" or "ROLE=HEADER as UNIT".</summary>
    public IReadOnlyList<string> Columns { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>The columns, sheets and settings of a sheet or workbook that are not to be read.</summary>
    public IReadOnlyList<string> Ignore { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>For a sheet: the rows that are not to be read, each by its id or as "HEADER=VALUE".</summary>
    public IReadOnlyList<string> LeaveOut { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>For a sheet: the id of the one plant's row, or its position as "LAT,LON" or "X,Y". With "all", each plant has the
    /// vehicles and the lines that name none.</summary>
    public string? Plant { get; init; }

    /// <summary>For a sheet: the path of a table of plants.</summary>
    public string? Plants { get; init; }

    /// <summary>For a sheet with no column of demand: that of every order.</summary>
    public double? Demand { get; init; }

    /// <summary>For a sheet: the path of a table of vehicles.</summary>
    public string? Fleet { get; init; }

    /// <summary>For a sheet: the path of a table of customers, whose columns are joined to the orders.</summary>
    public string? Customers { get; init; }

    /// <summary>For a sheet: the path of a table of the products that the orders name.</summary>
    public string? Products { get; init; }

    /// <summary>For a sheet: the path of a table of production lines, such as ovens.</summary>
    public string? LineTypes { get; init; }

    /// <summary>For a sheet: the path of a table of changeovers between products.</summary>
    public string? Changeovers { get; init; }

    /// <summary>For a sheet: the path of a table of distances, beside the times in <see cref="Matrix"/>.</summary>
    public string? Distances { get; init; }

    /// <summary>The units of tables of travel that do not state theirs: one of time, one of distance, or both.</summary>
    public IReadOnlyList<string> MatrixUnits { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>For a sheet: what a kilometre costs. With this or <see cref="CostPerHour"/>, cost is money.</summary>
    public double? CostPerKm { get; init; }

    /// <summary>For a sheet: what an hour of driving costs.</summary>
    public double? CostPerHour { get; init; }

    /// <summary>For a sheet: what an hour of a driver's duty costs, from the first loading to the last return.</summary>
    public double? HourlyPay { get; init; }

    /// <summary>For a sheet: every driver's break, such as "30min after 4.5h" or "30min in 11:30-13:30".</summary>
    public string? Break { get; init; }

    /// <summary>For a sheet: the name of the money.</summary>
    public string? Currency { get; init; }

    /// <summary>For a sheet that holds several days: the date or weekday to plan, or "all" to plan them as one.</summary>
    public string? Day { get; init; }

    /// <summary>For a sheet: whether a row with a demand of 0 is visited, or left out.</summary>
    public bool? VisitsZeroDemand { get; init; }

    /// <summary>For a sheet: whether rows that are the same in every cell are added up, or count once.</summary>
    public bool? AddsEqualRows { get; init; }

    /// <summary>For a workbook: whether the rows that are hidden or struck out are read, or left out.</summary>
    public bool? ReadsHiddenRows { get; init; }

    /// <summary>For a table of travel: whether a 0 between two places means that there is no road, or that it is free.</summary>
    public bool? ZeroIsNoRoad { get; init; }

    /// <summary>For a sheet: the path of the answers that were kept for sheets with the same header.</summary>
    public string? Answers { get; init; }

    /// <summary>The server that gives times and distances by road. It is no setting, so that no file can name one.</summary>
    [Experimental(Unstable.Id)]
    public RoadServer? Roads { get; init; }

    /// <summary>The paths of the further files that these options name.</summary>
    [Experimental(Unstable.Id)]
    public IEnumerable<string> Files() =>
        new[] { Matrix, Distances, Fleet, Customers, Plants, Products, LineTypes, Changeovers, Answers, Usual }
            .OfType<string>().Distinct();

    /// <summary>The columns that are not read by a kept answer, and by no word of today's.</summary>
    internal IReadOnlyList<string> KeptUnread { get; init => field = ValueList<string>.Of(value); } = [];

    /// <summary>Whether a duration was typed with a unit, which makes sense only for an instance in minutes.</summary>
    internal bool InMinutes { get; init; }
}
