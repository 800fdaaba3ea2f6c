namespace Ipdsp.Experiments;

/// <summary>Three or more methods at one time limit, ranked on each instance by their <see cref="Score.Standing"/>.</summary>
/// <param name="Model">That of their <see cref="Lineup"/>.</param>
public sealed record MethodRanks(double TimeLimit, string? Model, IReadOnlyList<string> Methods, FriedmanTest Test)
{
    public static IEnumerable<MethodRanks> All(ExperimentResults results)
    {
        foreach (var limit in results.Rows.GroupBy(row => row.StatedLimit).OrderBy(limit => limit.Key))
        {
            var scores = Score.Of(limit, results.Best);
            foreach (var lineup in Lineup.Of(results.Plan))
            {
                List<string> methods =
                    [.. lineup.Methods.Where(method => method.TimeLimits.Contains(limit.Key)).Select(method => method.Label)];
                var blocks = lineup.Instances
                    .Select(instance => methods.ConvertAll(method => scores.GetValueOrDefault((instance.Name, method))))
                    .Where(block => !block.Contains(null) && block.Exists(score => score!.Mean is not null))
                    .Select(block => block.ConvertAll(score => score!.Standing))
                    .ToList();
                if (methods.Count > 2 && blocks.Count > 0)
                {
                    yield return new(limit.Key, lineup.Model, methods, FriedmanTest.Of<(double, double)>(blocks));
                }
            }
        }
    }
}
