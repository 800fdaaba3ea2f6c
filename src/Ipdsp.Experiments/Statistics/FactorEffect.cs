namespace Ipdsp.Experiments;

/// <summary>
/// What the methods come to at each level of one factor. For a method's factor, the combinations of one grid count as one method.
/// </summary>
public sealed class FactorEffect
{
    // A block is the instances that differ in this factor alone.
    private readonly ILookup<(string Level, string Method), (string Block, Score Score)> cells;
    private readonly HashSet<string> incomplete;

    public FactorEffect(ExperimentResults results, Factor factor)
    {
        var methods = results.Plan.Methods.ToDictionary(method => method.Label);
        var instances = results.Plan.Instances.ToDictionary(instance => instance.Name);
        var entries =
            from score in results.Scores
            let method = methods[score.Key.Method]
            let level = factor.IsOfMethod ? method.Levels[factor.Name] : factor.LevelOf(instances[score.Key.Instance])
            where level is not null
            let block = score.Key.Instance.Replace(Levels.Suffix(factor.Name, level), "", StringComparison.Ordinal)
            select (Cell: (level, factor.IsOfMethod ? method.Family! : method.Label), Entry: (block, score.Value));
        cells = entries.ToLookup(each => each.Cell, each => each.Entry);
        (Factor, Methods) = (factor, [.. cells.Select(cell => cell.Key.Method).Distinct()]);
        LevelsInOrder = [.. Factor.InOrder(cells.Select(cell => cell.Key.Level)).OfType<string>()];
        incomplete =
        [
            .. cells.Where(cell => cell.Any(entry => entry.Score.Mean is not null))
                .SelectMany(cell => cell).Where(entry => entry.Score.Mean is null).Select(entry => entry.Block),
        ];
    }

    public Factor Factor { get; }

    public IReadOnlyList<string> LevelsInOrder { get; }

    public IReadOnlyList<string> Methods { get; }

    public IEnumerable<Score> At(string level, string method) => cells[(level, method)].Select(entry => entry.Score);

    /// <summary>
    /// Without the instances that lack a plan at any level or by any method, unless all lack one there. Otherwise a level at
    /// which the dear instances have none would look cheap.
    /// </summary>
    public double? MeanCost(string level, string method) =>
        cells[(level, method)].Where(entry => !incomplete.Contains(entry.Block)).Average(entry => entry.Score.Mean);
}
