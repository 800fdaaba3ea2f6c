namespace Ipdsp.Reports;

/// <summary>For each factor by itself: what the methods come to at each of its levels.</summary>
internal static class FactorSection
{
    private const int MostLevelsDrawn = 24; // More labels would overlap.

    private const string Caption =
        "Each method at its longest limit, over all levels of the other factors. The mean cost leaves out an instance that lacks "
        + "a plan at any level or by any method, unless all lack one there. The mean gap, to the least known cost of the same "
        + "instance, is over all that the method has a plan for. In brackets: its runs without one.";

    /// <summary>A generator's seed, size and NSL are shown only where the manifest groups by them.</summary>
    public static Section Of(ExperimentResults results)
    {
        var effects = (results.Plan.GroupBy ?? []).Select(name => new Factor(name))
            .Union(Factor.Of(results.Plan).Where(factor => factor is not { Name: Factor.InstanceSeed, IsOfMethod: false }))
            .Select(factor => new FactorEffect(results, factor)).Where(effect => effect.LevelsInOrder.Count > 1).ToList();
        var drawn = effects.Index().Where(effect => effect.Item.LevelsInOrder.Count <= MostLevelsDrawn);
        return new(
            effects.ConvertAll(effect => Table(results, effect) with { ComparesGroups = true }),
            [.. drawn.SelectMany(effect => Draw(effect.Item, Invariant($"factor-{effect.Index + 1}"))).OfType<Plot>()]);
    }

    private static TextTable Table(ExperimentResults results, FactorEffect effect) => effect.LevelsInOrder.ToTable()
        .Text(effect.Factor.Heading, level => level)
        .Each(effect.Methods, (table, method) => table
            .TwoDecimals("Cost", level => effect.MeanCost(level, method), method)
            .Add("Gap (%)", level => Gap(effect.At(level, method)), method)
            .TwoDecimals("Time (s)", level => effect.At(level, method).Average(score => (double?)score.Seconds), method))
        .Build(
            results.Titled($"By {effect.Factor.Name}"), Caption,
            effect.Factor.IsOfMethod ? "by-parameter" : "by", effect.Factor.Name);

    private static Cell Gap(IEnumerable<Score> scores) =>
        Cell.Gap(scores.Average(score => score.Gap), scores.Sum(score => score.WithoutPlan));

    // A method's factor leaves the instances as they are, so its costs would only repeat its gaps.
    private static Plot?[] Draw(FactorEffect effect, string name) =>
    [
        effect.Factor.IsOfMethod ? null : Draw(effect, $"{name}-cost", "Mean cost", effect.MeanCost),
        Draw(effect, $"{name}-gap", "Mean gap (%)", (level, method) => effect.At(level, method).Average(score => score.Gap)),
    ];

    private static Plot? Draw(FactorEffect effect, string name, string measure, Func<string, string, double?> value)
    {
        var lines = effect.Methods.Take(Palette.Count).Select((method, series) => Chart.MarkedLine(
            series, method, effect.LevelsInOrder.Select((level, index) => ((double)index, value(level, method)))));
        var most = effect.Methods.Take(Palette.Count).Max(method => effect.LevelsInOrder.Max(level => value(level, method)));
        var levels = Chart.Categories(effect.Factor.Heading, effect.LevelsInOrder);
        levels.Angle = levels.Labels.Max(label => label.Length + 1) * levels.Labels.Count > 48 ? -45 : 0;
        return most is null ? null : Plot.Of(
            name, $"{measure} by {effect.Factor.Name}",
            Chart.Of(levels, Chart.FromZero(measure, Math.Max(0.1, most.Value))).With(lines));
    }
}
