using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>
/// The part of <see cref="PlainModel"/> for products: which batches are made, what each order takes from them, and which follows
/// which on a line. Lines of one kind are not told apart: each is a chain of batches.
/// </summary>
internal sealed class BatchRows
{
    private readonly CpModel model;
    private readonly DayProblem problem;
    private readonly TimeModel times;
    private readonly List<Candidate> candidates = [];
    private readonly List<Link> links = [];

    /// <param name="counts">By product, from <see cref="BatchCounts"/>.</param>
    public BatchRows(CpModel model, DayProblem problem, long[] counts, TimeModel times, IDayRoutes routes, ScheduleRows rows)
    {
        (this.model, this.problem, this.times) = (model, problem, times);
        foreach (var (product, items) in problem.Batches.OfProduct.Index())
        {
            var batches = Enumerable.Range(0, (int)counts[product]).Select(_ => NewCandidate(product)).ToList();
            AddTurns(batches, problem.Needs.Fewest[product]);
            foreach (var (index, item) in items.Index())
            {
                var taken = LinearExpr.Sum(batches.Select(batch => batch.Takes[index]));
                model.Add(taken == item.Quantity).OnlyEnforceIf(routes.IsServed(item.Order));
                model.Add(taken == 0).OnlyEnforceIf(routes.IsServed(item.Order).Not());
                batches.ForEach(batch => AddFeed(batch, batch.Takes[index], item, rows));
            }

            candidates.AddRange(batches);
        }

        AddLines(rows);
    }

    /// <summary>That of each batch goes with the link that leads to it.</summary>
    public IEnumerable<(BoolVar IsPaid, double Cost)> Costs => links.Select(link => (link.IsUsed, link.Kind.BatchCost
        + (link.Before is { } before ? problem.Batches.Changeover(before.Product, link.Batch.Product).Cost : 0)));

    /// <summary>All that it decides but the times.</summary>
    public IEnumerable<IntVar> Decisions => links.Select(link => link.IsUsed).Concat(candidates.SelectMany(batch => batch.Takes));

    /// <summary>The longest that the batches of a schedule can hold it up.</summary>
    public static double Work(BatchProblem batches, long[] counts) => batches.Products.Select((made, product) =>
        (batches.Units[product] * made.UnitTime)
        + (counts[product] * (made.BatchTime + made.Cooling + batches.LongestChangeoverAfter(product)))).Sum();

    public List<DraftBatch> BatchesOf(IReadOnlyList<long> values)
    {
        var used = links.FindAll(link => values[link.IsUsed.Index] != 0);
        IEnumerable<DraftBatch> From(Candidate? batch, int line) => batch is null ? [] :
            From(used.Find(link => link.Before == batch)?.Batch, line).Prepend(new(
                batch.Product, line, values[batch.Start.Index] / times.Scale.Factor,
                [
                    .. problem.Batches.OfProduct[batch.Product].Zip(
                        batch.Takes, (item, take) => (item.Order, Units: (int)values[take.Index]))
                        .Where(feed => feed.Units > 0),
                ]));

        return
        [
            .. used.Where(link => link.Before is null).GroupBy(link => link.Kind).SelectMany(firsts => firsts.SelectMany(
                (first, index) => From(first.Batch, Array.IndexOf(problem.Batches.Lines, firsts.Key) + index))),
        ];
    }

    // Its end is a time of its own, since in rounded times it may lie a little either way.
    private Candidate NewCandidate(int product)
    {
        var (made, largest) = (problem.Batches.Products[product], problem.Needs.Largest(product));
        var batch = new Candidate(
            product, model.NewBoolVar(""), times.NewTime(), times.NewTime(), model.NewIntVar(0, largest, ""),
            Array.ConvertAll(
                problem.Batches.OfProduct[product], item => model.NewIntVar(0, Math.Min(largest, item.Quantity), "")));
        model.Add(batch.Quantity == LinearExpr.Sum(batch.Takes));
        model.Add(batch.Quantity >= batch.IsMade);
        model.Add(batch.Quantity <= largest * batch.IsMade);
        model.Add(batch.End >= batch.Start + times.AtLeast(made.BatchTime) + (times.AtLeast(made.UnitTime) * batch.Quantity));
        model.Add(batch.End <= batch.Start + times.Within(made.BatchTime) + (times.Within(made.UnitTime) * batch.Quantity));
        return batch;
    }

    // A product's batches are numbered by their starts.
    private void AddTurns(List<Candidate> batches, int fewest)
    {
        model.Add(LinearExpr.Sum(batches.Select(batch => batch.IsMade)) >= fewest);
        foreach (var (earlier, later) in batches.Zip(batches.Skip(1)))
        {
            model.AddImplication(later.IsMade, earlier.IsMade);
            model.Add(earlier.Start <= later.Start).OnlyEnforceIf(later.IsMade);
        }
    }

    private void AddFeed(Candidate batch, IntVar take, DayItem item, ScheduleRows rows)
    {
        var (feeds, born) = (model.NewBoolVar(""), problem.Batches.AgesFromStart ? batch.Start : batch.End);
        batch.Feeds.Add((item.Order, feeds));
        model.Add(take >= 1).OnlyEnforceIf(feeds);
        model.Add(take == 0).OnlyEnforceIf(feeds.Not());
        model.Add(batch.Start >= times.AtLeast(item.Release)).OnlyEnforceIf(feeds);
        model.Add(rows.Starts[item.Order] >= batch.End + times.AtLeast(problem.Batches.Products[item.Product].Cooling))
            .OnlyEnforceIf(feeds);
        model.Add(rows.Handover(item.Order) - born <= times.Within(Roads.Loosen(item.ShelfLife))).OnlyEnforceIf(feeds);
    }

    private void AddLines(ScheduleRows rows)
    {
        var isOn = candidates.ToDictionary(batch => batch, _ => new List<BoolVar>());
        foreach (var kind in problem.Instance.Production.LineTypes)
        {
            var able = candidates.FindAll(batch => kind.LargestBatch(problem.Batches.Products[batch.Product]) > 0);
            List<Link> chains =
            [
                .. from later in able.Index()
                   from before in able.Where((other, index) => other.Product != later.Item.Product || index < later.Index)
                       .Append(null)
                   select new Link(kind, before, later.Item, model.NewBoolVar("")),
            ];
            LinearExpr Used(Predicate<Link> which) => LinearExpr.Sum(chains.FindAll(which).Select(link => link.IsUsed));
            model.Add(Used(link => link.Before is null) <= kind.Count);
            foreach (var batch in able)
            {
                var flag = model.NewBoolVar("");
                model.Add(Used(link => link.Batch == batch) == flag);
                model.Add(Used(link => link.Before == batch) <= flag);
                model.Add(batch.Quantity <= kind.LargestBatch(problem.Batches.Products[batch.Product])).OnlyEnforceIf(flag);
                times.KeepToShift(kind, batch.Start, batch.End, flag);
                batch.Feeds.ForEach(
                    feed => rows.KeepToPlant(feed.Order, problem.Instance.PlaceOfPlant(kind.Plant), [flag, feed.IsFed]));
                isOn[batch].Add(flag);
            }

            AddOverlaps(kind.Count, able.ConvertAll(batch => (batch, isOn[batch][^1])));
            links.AddRange(chains);
        }

        candidates.ForEach(batch => model.Add(LinearExpr.Sum(isOn[batch]) == batch.IsMade));
        AddChangeovers();
    }

    // The chains imply this, but it prunes long before they are chosen.
    private void AddOverlaps(int lines, List<(Candidate Batch, BoolVar IsOn)> able)
    {
        var shared = model.AddCumulative(lines);
        foreach (var (batch, isOn) in able)
        {
            var (made, length) = (problem.Batches.Products[batch.Product], times.NewTime());
            model.Add(length >= times.AtLeast(made.BatchTime) + (times.AtLeast(made.UnitTime) * batch.Quantity))
                .OnlyEnforceIf(isOn);
            shared.AddDemand(model.NewOptionalIntervalVar(batch.Start, length, batch.End, isOn, ""), 1);
        }
    }

    // Rounded times may not tell two batches apart, so their places keep a chain from closing on itself.
    private void AddChangeovers()
    {
        var places = candidates.ToDictionary(batch => batch, _ => model.NewIntVar(0, candidates.Count, ""));
        foreach (var (_, before, batch, isUsed) in links.Where(link => link.Before is not null))
        {
            var change = problem.Batches.Changeover(before!.Product, batch.Product).Time;
            model.Add(batch.Start >= before.End + times.AtLeast(change)).OnlyEnforceIf(isUsed);
            model.Add(places[batch] > places[before]).OnlyEnforceIf(isUsed);
        }
    }

    /// <summary>A batch that may be made, with what each item of its product takes from it.</summary>
    private sealed class Candidate(int product, BoolVar isMade, IntVar start, IntVar end, IntVar quantity, IntVar[] takes)
    {
        public readonly int Product = product;
        public readonly BoolVar IsMade = isMade;
        public readonly IntVar Start = start, End = end, Quantity = quantity;
        public readonly IntVar[] Takes = takes;
        public readonly List<(int Order, BoolVar IsFed)> Feeds = [];
    }

    /// <summary>That a batch is made on some kind of line straight after another, or first of all.</summary>
    private sealed record Link(LineType Kind, Candidate? Before, Candidate Batch, BoolVar IsUsed);
}
