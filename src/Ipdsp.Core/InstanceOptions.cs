using Ipdsp.Core.Formats;

namespace Ipdsp.Core;

/// <summary>What an instance file does not say, or should say otherwise. A value given here replaces the file's.</summary>
public sealed record InstanceOptions
{
    /// <summary>The longest time from the start of an order's production to its arrival.</summary>
    public double? ShelfLife { get; init; }

    /// <summary>The most demand that one vehicle carries. A sheet of orders needs it.</summary>
    public double? Capacity { get; init; }

    /// <summary>The cost of using a vehicle at all.</summary>
    public double? FixedCost { get; init; }

    /// <summary>How many vehicles there are.</summary>
    public int? Vehicles { get; init; }

    /// <summary>The production time of one unit of demand. In a sheet, only for the orders without a time of their own.</summary>
    public double? TimePerUnit { get; init; }

    /// <summary>How long a vehicle stays at each stop. In a sheet, only for the orders without a time of their own.</summary>
    public double? ServiceTime { get; init; }

    /// <summary>For a sheet: kilometres per hour, as the crow flies.</summary>
    public double? Speed { get; init; }

    /// <summary>For a sheet: the path of a table of travel times, either labelled by id or saved from OSRM.</summary>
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

    /// <summary>How much shorter every shelf life, and how much sooner every closing time, is taken to be.</summary>
    public double? Margin { get; init; }

    /// <summary>Whether a duration was typed with a unit, which makes sense only for an instance in minutes.</summary>
    internal bool InMinutes { get; private init; }

    /// <summary>With durations as a user typed them, which are in minutes if any has a unit.</summary>
    [Experimental(Unstable.Id)]
    public InstanceOptions WithDurations(
        Duration? shelfLife, Duration? timePerUnit, Duration? serviceTime, Duration? loadingTime, Duration? margin) => this with
        {
            ShelfLife = shelfLife?.Value,
            TimePerUnit = timePerUnit?.Value,
            ServiceTime = serviceTime?.Value,
            LoadingTime = loadingTime?.Value,
            Margin = margin?.Value,
            InMinutes = new[] { shelfLife, timePerUnit, serviceTime, loadingTime, margin }.Any(time => time?.HasUnit == true),
        };
}
