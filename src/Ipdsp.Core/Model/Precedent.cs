namespace Ipdsp.Core;

/// <summary>What the rest of a day takes over from the plan that was made for all of it.</summary>
/// <param name="Begun">The batches that have begun, in the order of their starts.</param>
/// <param name="Planned">The others. A new batch should be like one of these.</param>
/// <param name="Stops">By the id of an order: how it was to be served.</param>
/// <param name="Reluctance">What it must save to give an order another vehicle.</param>
[Experimental(Unstable.Id)]
public sealed record Precedent(
    IReadOnlyList<EarlierBatch> Begun, IReadOnlyList<EarlierBatch> Planned, IReadOnlyDictionary<string, EarlierStop> Stops,
    double Reluctance)
{
    /// <summary>The soonest start of a line's first new batch, and the cost of the changeover to it.</summary>
    public (double From, double Cost) Opening(Production production, int line, int product)
    {
        var from = production.Lines[line].Shift?.From ?? 0;
        if (Begun.LastOrDefault(batch => batch.Line == line) is not { } last || ChangeTo(product) is not { } change)
        {
            return (from, 0);
        }

        // The changeover that was planned may be under way already.
        var isPlanned = Planned.FirstOrDefault(batch => batch.Line == line) is { } next && ChangeTo(next.Product) == change;
        return (Math.Max(from, (isPlanned ? last.Free : Math.Max(last.Free, from)) + change.Time), change.Cost);

        Changeover? ChangeTo(int later) =>
            production.ChangeoverBetween(production.Products[last.Product], production.Products[later]);
    }

    /// <summary>
    /// For each of some batches, the planned one that it continues: of its product and line, and nearest in time.
    /// </summary>
    public EarlierBatch?[] Match(IReadOnlyList<(int Product, int Line, double Start)> batches)
    {
        var (matches, taken, alike) =
            (new EarlierBatch?[batches.Count], new HashSet<int>(), Planned.ToLookup(batch => (batch.Product, batch.Line)));
        var pairs = batches.SelectMany((batch, index) =>
            alike[(batch.Product, batch.Line)].Select(old => (Index: index, Old: old, Apart: Math.Abs(old.Start - batch.Start))));
        foreach (var (index, old, _) in pairs.OrderBy(pair => pair.Apart))
        {
            matches[index] ??= taken.Add(old.Id) ? old : null;
        }

        return matches;
    }
}

/// <summary>A batch of the earlier plan.</summary>
/// <param name="Id">As that plan has it.</param>
/// <param name="Product">An index into the products.</param>
/// <param name="Line">From 0.</param>
/// <param name="Start">When the line starts on it.</param>
/// <param name="End">When it was to end.</param>
[Experimental(Unstable.Id)]
public sealed record EarlierBatch(int Id, int Product, int Line, double Start, double End)
{
    /// <summary>When it does end, on a line that runs late.</summary>
    public double Free { get; init; } = End;

    /// <summary>Of one that has begun: the units that no vehicle has taken.</summary>
    public int Left { get; init; }
}

/// <summary>A stop of the earlier plan.</summary>
/// <param name="Vehicle">Null if that is lost.</param>
/// <param name="Departure">That of its trip.</param>
/// <param name="ProductionStart">NaN on a day with products.</param>
[Experimental(Unstable.Id)]
public sealed record EarlierStop(VehicleId? Vehicle, double Departure, double ProductionStart);
