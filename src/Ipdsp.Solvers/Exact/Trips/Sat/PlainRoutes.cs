using Google.OrTools.Sat;
using Ipdsp.Core.Scheduling;
using Ipdsp.Solvers.Days;

namespace Ipdsp.Solvers.Exact;

/// <summary>The part of <see cref="PlainModel"/> that knows no time: which orders make a trip, and which trips a duty.</summary>
internal sealed class PlainRoutes : IDayRoutes
{
    private readonly CpModel model;
    private readonly DayProblem problem;
    private readonly ILiteral[,] sharesTrip;

    public PlainRoutes(CpModel model, DayProblem problem)
    {
        (this.model, this.problem) = (model, problem);
        var nodes = Enumerable.Range(0, problem.Nodes).ToList();
        bool Visits(VehicleType type, int place) =>
            place < problem.FirstOrder ? place == type.Plant : !problem.IsBarred(place, type);
        Legs =
        [
            .. from type in problem.Types
               from tail in nodes
               from head in nodes
               where tail != head && problem.HasRoad(tail, head) && Visits(type, tail) && Visits(type, head)
               select new Leg(type, tail, head, model.NewBoolVar("")),
        ];
        Reloads =
        [
            .. from type in problem.Types
               from last in problem.AllOrders
               from first in problem.AllOrders
               where last != first && type.Trips > 1 && Visits(type, last) && Visits(type, first)
               select new Leg(type, last, first, model.NewBoolVar("")),
        ];
        IsSkipped = [.. nodes.Select(_ => model.NewBoolVar(""))];
        RidesOn = [.. nodes.Select(_ => Array.ConvertAll(problem.Types, _ => model.NewBoolVar("")))];
        OpensDuty = [.. nodes.Select(_ => Array.ConvertAll(problem.Types, _ => model.NewBoolVar("")))];
        sharesTrip = new ILiteral[problem.Nodes, problem.Nodes];
        AddFlow();
        AddTrips();
        AddTurns();
        AddLoads();
        foreach (var type in problem.Types.Where(type => type.Fleet.MaxDistance is not null))
        {
            AddDistances(type, Roads.Loosen(type.Fleet.MaxDistance!.Value));
        }
    }

    public IEnumerable<int> Orders => problem.AllOrders;

    public List<Leg> Legs { get; }

    /// <summary>From the last stop of a vehicle's trip to the first of its next.</summary>
    public List<Leg> Reloads { get; }

    public BoolVar[] IsSkipped { get; }

    /// <summary>By node and type.</summary>
    public BoolVar[][] RidesOn { get; }

    /// <summary>By node and type: whether it is the first stop of a vehicle's first trip.</summary>
    public BoolVar[][] OpensDuty { get; }

    public ILiteral IsServed(int node) => IsSkipped[node].Not();

    public LinearExpr OverTrip(int node, Func<int, long> amount) =>
        LinearExpr.Sum(problem.AllOrders.Select(other => ((BoolVar)sharesTrip[node, other]) * amount(other)));

    public LinearExpr OfType(int node, Func<VehicleType, long> amount) =>
        LinearExpr.WeightedSum(RidesOn[node], problem.Types.Select(amount));

    public IntVar[] PerTrip(Func<IntVar> create)
    {
        IntVar[] values = [.. Enumerable.Range(0, problem.Nodes).Select(_ => create())];
        foreach (var leg in Legs.Where(leg => !leg.IsFirst && !leg.IsLast))
        {
            model.Add(values[leg.From] == values[leg.To]).OnlyEnforceIf(leg.IsUsed);
        }

        return values;
    }

    /// <summary>The same, for all the stops of a duty.</summary>
    public IntVar[] PerDuty(Func<IntVar> create)
    {
        var values = PerTrip(create);
        Reloads.ForEach(leg => model.Add(values[leg.From] == values[leg.To]).OnlyEnforceIf(leg.IsUsed));
        return values;
    }

    /// <summary>The trips of a solution. A vehicle has the number of its first stop.</summary>
    public List<DraftTrip> TripsOf(IReadOnlyList<long> values)
    {
        bool Holds(BoolVar flag) => values[flag.Index] != 0;
        var next = Legs.Where(leg => Holds(leg.IsUsed)).ToLookup(leg => leg.From, leg => leg.To);
        var reloads = Reloads.Where(leg => Holds(leg.IsUsed)).ToDictionary(leg => leg.From, leg => leg.To);
        int[] StopsFrom(int place) => place < problem.FirstOrder ? [] : [place, .. StopsFrom(next[place].Single())];
        IEnumerable<DraftTrip> Duty(int type, int vehicle, int first) => StopsFrom(first) is [.., var last] stops
            ? Duty(type, vehicle, reloads.GetValueOrDefault(last)).Prepend(new(type, vehicle, stops))
            : [];
        return [.. problem.AllOrders.SelectMany(order => problem.Types
            .Where(type => Holds(OpensDuty[order][type.Index])).SelectMany(type => Duty(type.Index, order, order)))];
    }

    private static LinearExpr Used(IEnumerable<Leg> legs) => LinearExpr.Sum(legs.Select(leg => leg.IsUsed));

    private void AddFlow()
    {
        var (into, outOf) = (Legs.ToLookup(leg => (leg.Type.Index, leg.To)), Legs.ToLookup(leg => (leg.Type.Index, leg.From)));
        foreach (var node in problem.AllOrders)
        {
            model.Add(IsSkipped[node] <= (problem.Orders[node].IsOptional ? 1 : 0));
            model.Add(IsSkipped[node] + LinearExpr.Sum(RidesOn[node]) == 1);
            for (var type = 0; type < problem.Types.Length; type++)
            {
                var reloads = Reloads.FindAll(leg => leg.Type.Index == type);
                model.Add(Used(into[(type, node)]) == RidesOn[node][type]);
                model.Add(Used(outOf[(type, node)]) == RidesOn[node][type]);
                model.Add(Used(into[(type, node)].Where(leg => leg.IsFirst))
                    == OpensDuty[node][type] + Used(reloads.Where(leg => leg.To == node)));
                model.Add(Used(outOf[(type, node)].Where(leg => leg.IsLast))
                    >= Used(reloads.Where(leg => leg.From == node)));
            }
        }

        Array.ForEach(problem.Types, type =>
            model.Add(LinearExpr.Sum(problem.AllOrders.Select(node => OpensDuty[node][type.Index])) <= type.Count));
    }

    // A trip is named after its first stop, and an order that is left out after itself.
    private void AddTrips()
    {
        var names = PerTrip(() => model.NewIntVar(problem.FirstOrder, problem.Nodes - 1, ""));
        var places = Array.ConvertAll(names, _ => model.NewIntVar(1, problem.Customers, ""));
        foreach (var leg in Legs.Where(leg => !leg.IsLast))
        {
            model.Add(leg.IsFirst ? names[leg.To] == leg.To : places[leg.To] == places[leg.From] + 1)
                .OnlyEnforceIf(leg.IsUsed);
        }

        foreach (var node in problem.AllOrders)
        {
            model.Add(names[node] == node).OnlyEnforceIf(IsSkipped[node]);
            for (var other = problem.FirstOrder; other <= node; other++)
            {
                var shares = sharesTrip[node, other] = sharesTrip[other, node] = model.NewBoolVar("");
                model.Add(names[node] == names[other]).OnlyEnforceIf(shares);
                model.Add(names[node] != names[other]).OnlyEnforceIf(shares.Not());
            }
        }
    }

    private void AddTurns()
    {
        var turns = PerTrip(() => model.NewIntVar(1, problem.Customers, ""));
        foreach (var leg in Reloads)
        {
            model.Add(turns[leg.To] == turns[leg.From] + 1).OnlyEnforceIf(leg.IsUsed);
            model.Add(turns[leg.To] <= leg.Type.Trips).OnlyEnforceIf(leg.IsUsed);
        }
    }

    private void AddLoads()
    {
        for (var measure = 0; measure < problem.Instance.Measures; measure++)
        {
            var amounts =
                problem.Orders.Select(order => order.Demand).Concat(problem.Pickups).Select(load => load[measure]).ToList();
            var total = amounts.Sum();
            var scale = IntegerScale.For(amounts, Math.Max(total, 1e-9), 1e13);
            long Demand(int order) => scale.Down(problem.Orders[order].Demand[measure]);
            LinearExpr Room(int order) => OfType(order, type => scale.Limit(Math.Min(type.Capacity[measure], 2 * total)));
            foreach (var node in problem.AllOrders)
            {
                model.Add(OverTrip(node, Demand) <= Room(node)).OnlyEnforceIf(IsServed(node));
            }

            if (problem.Pickups.Length > 0)
            {
                AddPickups(Demand, order => scale.Down(problem.Pickups[order][measure]), Room, scale.Limit(2 * total));
            }
        }
    }

    // What is aboard as the vehicle leaves each stop.
    private void AddPickups(Func<int, long> demand, Func<int, long> pickup, Func<int, LinearExpr> room, long most)
    {
        var aboard = Array.ConvertAll(IsSkipped, _ => model.NewIntVar(0, most, ""));
        foreach (var leg in Legs.Where(leg => !leg.IsLast))
        {
            var arriving = leg.IsFirst ? OverTrip(leg.To, demand) : aboard[leg.From];
            model.Add(aboard[leg.To] == arriving - demand(leg.To) + pickup(leg.To)).OnlyEnforceIf(leg.IsUsed);
        }

        problem.AllOrders.ToList().ForEach(order => model.Add(aboard[order] <= room(order)).OnlyEnforceIf(IsServed(order)));
    }

    // At each stop, a vehicle has driven at least its legs so far. One that is longer than the limit need only break it.
    private void AddDistances(VehicleType type, double limit)
    {
        double Length(int from, int to) => Math.Min(problem.Instance.Distance(from, to), 2 * limit);
        var legs = Legs.FindAll(leg => leg.Type.Index == type.Index);
        var scale = IntegerScale.For(legs.Select(leg => Length(leg.From, leg.To)), limit, 1e12);
        var driven = Array.ConvertAll(IsSkipped, _ => model.NewIntVar(0, scale.Limit(limit), ""));
        foreach (var (_, from, to, isUsed) in legs)
        {
            var reached = (from == type.Plant ? LinearExpr.Constant(0) : driven[from]) + scale.Down(Length(from, to));
            model.Add(to == type.Plant ? reached <= scale.Limit(limit) : reached <= driven[to]).OnlyEnforceIf(isUsed);
        }

        foreach (var (_, last, first, isUsed) in Reloads.Where(leg => leg.Type.Index == type.Index))
        {
            var pastThePlant = scale.Down(Length(last, type.Plant)) + scale.Down(Length(type.Plant, first));
            model.Add(driven[last] + pastThePlant <= driven[first]).OnlyEnforceIf(isUsed);
        }
    }
}
