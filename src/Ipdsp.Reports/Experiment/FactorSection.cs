using Ipdsp.Experiments;
using static System.FormattableString;

namespace Ipdsp.Reports;

/// <summary>For each factor by itself: what the methods come to at each of its levels.</summary>
internal static class FactorSection
{
    private const int MostLevelsDrawn = 24;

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
            effects.ConvertAll(effect => Table(results, effect)),
            [.. drawn.SelectMany(effect => Draw(effect.Item, Invariant($"factor-{effect.Index + 1}"))).OfType<Plot>()]);
    }

    private static TextTable Table(ExperimentResults results, FactorEffect effect) => new(
        results.Titled($"By {effect.Factor.Name}"),
        Caption,
        [new(effect.Factor.Heading, IsText: true), .. Column.Under(effect.Methods, "Cost", "Gap (%)", "Time (s)")],
        [
            .. effect.LevelsInOrder.Select(IReadOnlyList<Cell> (level) =>
                [level, .. effect.Methods.SelectMany(method => Cells(effect.MeanCost(level, method), effect.At(level, method)))]),
        ])
    { Key = [effect.Factor.IsOfMethod ? "by-parameter" : "by", effect.Factor.Name], ComparesGroups = true };

    private static Cell[] Cells(double? cost, IEnumerable<Score> scores) =>
    [
        Print.TwoDecimals(cost),
        GapTables.Gap(scores.Average(score => score.Gap), scores.Sum(score => score.WithoutPlan)),
        Print.TwoDecimals(scores.Average(score => (double?)score.Seconds)),
    ];

    // A method's factor leaves the instances as they are, so its costs would only repeat its gaps.
    private static Plot?[] Draw(FactorEffect effect, string name) =>
    [
        effect.Factor.IsOfMethod ? null : Draw(effect, $"{name}-cost", "Mean cost", effect.MeanCost),
        Draw(effect, $"{name}-gap", "Mean gap (%)", (level, method) => effect.At(level, method).Average(score => score.Gap)),
    ];

    private static Plot? Draw(FactorEffect effect, string name, string measure, Func<string, string, double?> value)
    {
        List<string> methods = [.. effect.Methods.Take(Palette.Count)];
        var lines = methods.ConvertAll(method => effect.LevelsInOrder.Select(level => value(level, method)).ToList());
        if (lines.Max(line => line.Max()) is not { } most)
        {
            return null;
        }

        var levels = Chart.Categories(effect.Factor.Heading, effect.LevelsInOrder);
        levels.Angle = levels.Labels.Max(label => label.Length + 1) * levels.Labels.Count > 48 ? -45 : 0;
        var model = Chart.Of(levels, Chart.FromZero(measure, Math.Max(0.1, most)));
        foreach (var (series, line) in lines.Index())
        {
            model.Series.Add(Chart.MarkedLine(series, methods[series], line.Select((mean, level) => ((double)level, mean))));
        }

        return Plot.Of(name, $"{measure} by {effect.Factor.Name}", model, Chart.HeightWith(methods));
    }
}
