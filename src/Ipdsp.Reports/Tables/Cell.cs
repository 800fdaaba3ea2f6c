namespace Ipdsp.Reports;

/// <summary>One entry of a table.</summary>
/// <param name="WithoutPlan">How many runs the mean in this cell leaves out for having no plan.</param>
/// <param name="Heat">From -1 for bad to 1 for good. A page tints the cell by it, so that patterns show at a glance.</param>
/// <param name="IsBest">Set in bold, where the format has that.</param>
/// <param name="Gauge">A share from 0 to 1, which a page draws as a bar beside the text.</param>
public readonly record struct Cell(string Text, int WithoutPlan = 0, double Heat = 0, bool IsBest = false, double? Gauge = null)
{
    public static implicit operator Cell(string text) => new(text);

    /// <summary>The tint is full at 25%, and grows with the root of the gap so that 1% shows too.</summary>
    internal static Cell Gap(double? percent, int withoutPlan = 0, string? text = null) =>
        new(text ?? Print.TwoDecimals(percent), withoutPlan, -Math.Sqrt(Math.Clamp((percent ?? 0) / 25, 0, 1)));

    /// <summary>On one line, as the formats other than HTML print it.</summary>
    public override string ToString() => WithoutPlan == 0 ? Text : $"{Text} ({Print.Number(WithoutPlan)})";
}
