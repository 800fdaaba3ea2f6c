using Ipdsp.Experiments;
using static System.FormattableString;

namespace Ipdsp.Reports;

/// <summary>For each factor by itself: what the methods come to at each of its levels.</summary>
internal static class FactorSection
{
    private const int MostLevelsDrawn = 24;

    private const string Caption =
        "Each method at its longest limit, over all levels of the other factors. Cost and gap are means over the instances on "
        + "which it has a plan; the gap is to the least known cost of the same instance. In brackets: runs without a plan.";

    /// <summary>A generator's seed, size and NSL are shown only where the manifest groups by them.</summary>
    public static Section Of(ExperimentResults results)
    {
        var factors = (results.Plan.GroupBy ?? []).Select(name => new Factor(name))
            .Union(Factor.Of(results.Plan).Where(factor => factor is not { Name: Factor.InstanceSeed, IsOfMethod: false }));
        var effects = factors.Select(factor => new Effect(results, factor)).Where(effect => effect.Levels.Count > 1).ToList();
        return new(
            effects.ConvertAll(effect => Table(results, effect)),
            [.. effects.SelectMany((effect, index) => effect.Levels.Count <= MostLevelsDrawn ? Draw(effect, index + 1) : [])]);
    }

    private static TextTable Table(ExperimentResults results, Effect effect) => new(
        results.Titled($"By {effect.Factor.Name}"),
        Caption,
        [new(effect.Factor.Heading, IsText: true), .. Column.Under(effect.Methods, "Cost", "Gap (%)", "Time (s)")],
        [
            .. effect.Levels.Select(IReadOnlyList<Cell> (level) =>
            [
                level,
                .. effect.Methods.Select(method => effect.At(level, method)).SelectMany(IEnumerable<Cell> (scores) =>
                [
                    new(Print.TwoDecimals(scores.Average(score => score.Mean)), scores.Sum(score => score.WithoutPlan)),
                    GapTables.Gap(scores.Average(score => score.Gap), withoutPlan: 0),
                    Print.TwoDecimals(scores.Average(score => (double?)score.Seconds)),
                ]),
            ]),
        ])
    { Key = [effect.Factor.IsOfMethod ? "by-parameter" : "by", effect.Factor.Name] };

    // A method's factor leaves the instances as they are, so its costs would only repeat its gaps.
    private static IEnumerable<Plot> Draw(Effect effect, int number) => new[]
    {
        effect.Factor.IsOfMethod ? null : Draw(effect, Invariant($"factor-{number}-cost"), "Mean cost", score => score.Mean),
        Draw(effect, Invariant($"factor-{number}-gap"), "Mean gap (%)", score => score.Gap),
    }.OfType<Plot>();

    private static Plot? Draw(Effect effect, string name, string measure, Func<Score, double?> value)
    {
        List<string> methods = [.. effect.Methods.Take(Palette.Count)];
        var lines = methods.ConvertAll(method => effect.Levels.ConvertAll(level => effect.At(level, method).Average(value)));
        if (lines.Max(line => line.Max()) is not { } most)
        {
            return null;
        }

        var levels = Chart.Categories(effect.Factor.Heading, effect.Levels);
        levels.Angle = levels.Labels.Max(label => label.Length + 1) * levels.Labels.Count > 48 ? -45 : 0;
        var model = Chart.Of(levels, Chart.FromZero(measure, Math.Max(0.1, most)));
        foreach (var (series, line) in lines.Index())
        {
            model.Series.Add(Chart.MarkedLine(series, methods[series], line.Select((mean, level) => ((double)level, mean))));
        }

        return Plot.Of(name, $"{measure} by {effect.Factor.Name}", model, Chart.HeightWith(methods));
    }

    /// <summary>
    /// The scores by level and method. For a method's factor, the combinations of one grid count as one method.
    /// </summary>
    private sealed class Effect
    {
        private readonly ILookup<(string? Level, string Method), Score> scores;

        public Effect(ExperimentResults results, Factor factor)
        {
            var methods = results.Plan.Methods.ToDictionary(method => method.Label);
            var instances = results.Plan.Instances.ToDictionary(instance => instance.Name);
            scores = results.Scores.ToLookup(
                score => factor.IsOfMethod
                    ? (methods[score.Key.Method].Levels[factor.Name], methods[score.Key.Method].Family ?? score.Key.Method)
                    : (factor.LevelOf(instances[score.Key.Instance]), score.Key.Method),
                score => score.Value);
            var cells = scores.Select(cell => cell.Key).Where(cell => cell.Level is not null).ToList();
            (Factor, Methods) = (factor, [.. cells.Select(cell => cell.Method).Distinct()]);
            Levels = [.. Factor.InOrder(cells.Select(cell => cell.Level)).OfType<string>()];
        }

        public Factor Factor { get; }

        public List<string> Levels { get; }

        public List<string> Methods { get; }

        public IEnumerable<Score> At(string level, string method) => scores[(level, method)];
    }
}
