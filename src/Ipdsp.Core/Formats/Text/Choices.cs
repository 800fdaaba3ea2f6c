namespace Ipdsp.Core.Formats;

/// <summary>The words that files and options use for each enumeration. The first word for a value is the one written.</summary>
[Experimental(Unstable.Id)]
public static class Choices
{
    public static IReadOnlyDictionary<string, Rounding> Rounding { get; } = new OrderedDictionary<string, Rounding>
    {
        ["none"] = Core.Rounding.None,
        ["nearest"] = Core.Rounding.Nearest,
        ["up"] = Core.Rounding.Up,
        ["down"] = Core.Rounding.Down,
        ["dimacs"] = Core.Rounding.Dimacs,
        ["exact"] = Core.Rounding.None,
        ["round"] = Core.Rounding.Nearest,
        ["ceil"] = Core.Rounding.Up,
        ["floor"] = Core.Rounding.Down,
    };

    public static IReadOnlyDictionary<string, DecimalMark> DecimalMark { get; } = new OrderedDictionary<string, DecimalMark>
    {
        ["point"] = Core.DecimalMark.Point,
        ["comma"] = Core.DecimalMark.Comma,
    };

    public static IReadOnlyDictionary<string, PlanStatus> Status { get; } = new OrderedDictionary<string, PlanStatus>
    {
        ["optimal"] = PlanStatus.Optimal,
        ["feasible"] = PlanStatus.Feasible,
        ["no-solution"] = PlanStatus.NoSolution,
        ["infeasible"] = PlanStatus.Infeasible,
    };

    public static IReadOnlyDictionary<string, AgeFrom> AgeFrom { get; } = new OrderedDictionary<string, AgeFrom>
    {
        ["production-start"] = Core.AgeFrom.ProductionStart,
        ["departure"] = Core.AgeFrom.Departure,
        ["batch-end"] = Core.AgeFrom.BatchEnd,
    };

    public static IReadOnlyDictionary<string, Objective> Objective { get; } = new OrderedDictionary<string, Objective>
    {
        ["cost"] = Core.Objective.Cost,
        ["makespan"] = Core.Objective.Makespan,
    };

    public static IReadOnlyDictionary<string, Trade> Trade { get; } = new OrderedDictionary<string, Trade>
    {
        ["bakery"] = Core.Trade.Bakery,
        ["meals"] = Core.Trade.Meals,
        ["dairy"] = Core.Trade.Dairy,
    };

    public static string WordFor<T>(this IReadOnlyDictionary<string, T> choices, T value)
        where T : struct, Enum => choices.First(choice => choice.Value.Equals(value)).Key;
}
