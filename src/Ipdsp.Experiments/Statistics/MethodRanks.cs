namespace Ipdsp.Experiments;

/// <summary>Three or more methods at one time limit, ranked on each instance by their <see cref="Score.RankKey"/>.</summary>
/// <param name="Model">That of their <see cref="MethodSet"/>.</param>
public sealed record MethodRanks(double TimeLimit, string? Model, IReadOnlyList<string> Methods, FriedmanTest Test)
{
    public static IEnumerable<MethodRanks> All(ExperimentResults results) =>
        from limit in results.Rows.GroupBy(row => row.StatedLimit).OrderBy(limit => limit.Key)
        let scores = Score.Of(limit, results.Best)
        from set in MethodSet.Of(results.Plan)
        let methods = set.Methods.Where(method => method.TimeLimits.Contains(limit.Key)).Select(method => method.Label).ToList()
        let blocks = set.Instances
            .Select(instance => methods.ConvertAll(method => scores.GetValueOrDefault((instance.Name, method))))
            .Where(block => !block.Contains(null) && block.Exists(score => score!.Mean is not null))
            .Select(block => block.ConvertAll(score => score!.RankKey))
            .ToList()
        where methods.Count > 2 && blocks.Count > 0
        select new MethodRanks(limit.Key, set.Model, methods, FriedmanTest.Of<(double, double)>(blocks));
}
