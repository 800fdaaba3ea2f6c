namespace Ipdsp.Reports;

/// <summary>Numbers as the pages and tables print them, whatever the locale.</summary>
public static class Print
{
    public const string None = "–";

    /// <summary>Up to two decimals, or three significant digits for a value below 1.</summary>
    public static string Number(double? value) => value switch
    {
        null => None,
        > -1e-9 and < 1e-9 => "0",
        > -1 and < 1 => Invariant(Math.Round(value.Value, 2 - (int)Math.Floor(Math.Log10(Math.Abs(value.Value)))), "0.#########"),
        _ => Invariant(value, "#,0.##"),
    };

    /// <summary>A load in each of its measures.</summary>
    public static string Measures(IEnumerable<double> amounts) => string.Join(" / ", amounts.Select(amount => Number(amount)));

    /// <summary>Such as "24 × rolls, 2 × rye".</summary>
    public static string Items(IEnumerable<Item> items) =>
        string.Join(", ", items.Select(item => $"{Number(item.Quantity)}\u00a0×\u00a0{item.Product}"));

    public static string CostHeading(Instance day) =>
        day.Objective == Objective.Makespan ? "Makespan" : day.CostUnit is { } unit and not "money" ? $"Cost ({unit})" : "Cost";

    public static string Tenths(double? value) => Invariant(value, "#,0.0");

    /// <summary>A value that rounds to zero has no sign.</summary>
    public static string TwoDecimals(double? value) => Invariant(value, "#,0.00;-#,0.00;0.00");

    public static string ThreeDecimals(double? value) => Invariant(value, "#,0.000;-#,0.000;0.000");

    public static string Probability(double p) => p < 0.001 ? "< 0.001" : Invariant(p, "0.000");

    public static string Seconds(double seconds) => $"{Number(seconds)} s";

    /// <summary>Cut between whole characters, with an ellipsis.</summary>
    public static string Shortened(string text, int length) =>
        new StringInfo(text) is var whole && whole.LengthInTextElements > length
            ? whole.SubstringByTextElements(0, length - 1) + "…"
            : text;

    private static string Invariant(double? value, string format) =>
        value?.ToString(format, CultureInfo.InvariantCulture) ?? None;
}
