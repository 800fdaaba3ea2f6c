namespace Ipdsp.Cli.Solving;

/// <summary>The shelf lives of earlier studies, as collected in Table 3 of Dantas et al. (2024).</summary>
internal static class ShelfLifeLiterature
{
    private static readonly Study[] Studies =
    [
        new("Amorim et al. (2013a)", 112.5, 187.5, 39, 37.5),
        new("Amorim et al. (2012)", 2, 8, 1),
        new("Li et al. (2016)", 1, 5, 1),
        new("Li et al. (2020)", 1, 5, 1),
        new("Marandi and Zegordi (2017)", 96.92, 241.53, 69.80),
        new("Seyedhosseini and Ghoreyshi (2014)", 2, 3, 1),
        new("Coelho and Laporte (2014)", 2, 5, 1),
    ];

    /// <summary>
    /// Short up to halfway between the studies' longest "short" and shortest "long"; very long beyond them all.
    /// </summary>
    public static string Classify(double nsl) =>
        nsl <= (Studies.Max(study => study.ShortNsl) + Studies.Min(study => study.LongNsl)) / 2 ? "short"
        : nsl <= Studies.Max(study => study.LongNsl) ? "long"
        : "very long";

    public static string Comparison() =>
        $"Earlier studies call {Range(study => study.ShortNsl)} short, and {Range(study => study.LongNsl)} long.";

    public static TextTable Table() => new(
        "Normalised shelf life in the literature (Dantas et al. 2024, Table 3)",
        "",
        [
            new("Reference", IsText: true), new("Short", "Shelf life"), new("Long", "Shelf life"), new("Travel", "Mean time"),
            new("Processing", "Mean time"), new("Short", "NSL"), new("Long", "NSL"),
        ],
        [
            .. Studies.Select(IReadOnlyList<Cell> (study) =>
            [
                study.Reference, Figure.Of(study.Short), Figure.Of(study.Long), Figure.Of(study.Travel),
                study.Processing > 0 ? Figure.Of(study.Processing) : "-", $"{study.ShortNsl:0.00}", $"{study.LongNsl:0.00}",
            ]),
            ["Mean", "", "", "", "", Mean(study => study.ShortNsl), Mean(study => study.LongNsl)],
        ]);

    private static string Mean(Func<Study, double> nsl) => $"{Studies.Average(nsl):0.00}";

    private static string Range(Func<Study, double> nsl) =>
        $"{Studies.Min(nsl):0.##} to {Studies.Max(nsl):0.##} (mean {Mean(nsl)})";

    private sealed record Study(string Reference, double Short, double Long, double Travel, double Processing = 0)
    {
        public double ShortNsl => new NormalisedShelfLife(Short, Travel, Processing).FromProductionStart;

        public double LongNsl => new NormalisedShelfLife(Long, Travel, Processing).FromProductionStart;
    }
}
