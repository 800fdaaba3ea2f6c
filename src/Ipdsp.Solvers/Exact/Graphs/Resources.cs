namespace Ipdsp.Solvers.Exact;

/// <summary>What a stop does to a route's resources, by <see cref="Lane"/>.</summary>
/// <param name="Visit">What it adds.</param>
/// <param name="Least">No route has used less once it has been here. A vehicle that comes sooner waits.</param>
/// <param name="Most">No route may have used more.</param>
/// <param name="AgeOverTravel">By how much at least the age exceeds the travel; minus infinity if they are unrelated.</param>
internal readonly record struct StopLimits(
    Vector256<double> Visit, Vector256<double> Least, Vector256<double> Most, double AgeOverTravel = double.NegativeInfinity);

/// <summary>One arc as a label takes it, in either direction.</summary>
internal readonly struct Step(
    Vector256<double> adds, Vector256<double> floor, Vector256<double> ceiling, Vector256<long> leader, Vector256<double> lead)
{
    /// <summary>Moves the resources along the arc. False if no feasible route goes on from there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(Vector256<double> from, out Vector256<double> to)
    {
        var arrived = Vector256.MaxNative(from + adds, floor);
        to = Vector256.MaxNative(arrived, Vector256.ShuffleNative(arrived, leader) + lead);
        return Vector256.LessThanOrEqualAll(to, ceiling);
    }

    /// <summary>What it does to one lane at least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Adds, double Least, double Most) In(Lane lane) => (adds[(int)lane], floor[(int)lane], ceiling[(int)lane]);

    /// <summary>The lanes that are over their limits, as bits.</summary>
    public uint Overruns(Vector256<double> arrived) => Vector256.GreaterThan(arrived, ceiling).ExtractMostSignificantBits();
}

/// <summary>
/// The limits on the routes of one graph, as labels see them. One lane is the key, by which labels are sorted into buckets and
/// routes are cut in half.
/// </summary>
/// <param name="stops">By node. Routes leave with the depot's least, and must return within its most.</param>
/// <param name="perTime">1 in the lanes that grow with time, and 0 in the others.</param>
/// <param name="key">A lane with a limit.</param>
internal sealed class Resources(
    Roads roads, StopLimits[] stops, Vector256<double> perTime, Lane key, StateSpaceRelaxation forgetting)
{
    // The way into a stop is taken to be so many times its quickest, in telling which lane is the scarcest.
    private const double UsualDetour = 1.5;

    public int Nodes => stops.Length;

    public Lane Key => key;

    /// <summary>Added to limits, it lifts the one on the key.</summary>
    public Vector256<double> AnyKey { get; } = Vector256<double>.Zero.WithElement((int)key, double.MaxValue);

    public double KeyFrom => stops[Graph.Depot].Least[(int)key];

    public double KeyRange { get; } =
        Math.Max(1e-9, stops.Skip(1).Max(stop => stop.Most[(int)key]) - stops[Graph.Depot].Least[(int)key]);

    public StateSpaceRelaxation Forgetting => forgetting;

    /// <summary>The lane that would take the most routes if it were the only limit.</summary>
    public static Lane Scarcest(Roads roads, StopLimits[] stops, Vector256<double> perTime)
    {
        var customers = Enumerable.Range(1, roads.Customers)
            .Where(node => Vector256.LessThanOrEqualAll(stops[node].Least, stops[node].Most)).DefaultIfEmpty(1).ToList();
        double QuickestIn(int to) => Enumerable.Range(0, roads.Nodes).Where(from => from != to)
            .Select(from => roads.Time(from, to)).Where(double.IsFinite).DefaultIfEmpty().Min();
        var need = customers.Aggregate(
            Vector256<double>.Zero, (sum, node) => sum + stops[node].Visit + (perTime * (UsualDetour * QuickestIn(node))));
        double Routes(Lane lane) => customers.Max(node => stops[node].Most[(int)lane]) - stops[Graph.Depot].Least[(int)lane]
            is > 0 and < double.PositiveInfinity and var room
            ? need[(int)lane] / room
            : 0;
        return new[] { Lane.Load, Lane.Clock, Lane.Age, Lane.Travel }.MaxBy(Routes);
    }

    /// <summary>The least that a label at the node can hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Floor(int node, bool isForward) => isForward ? stops[node].Least : -stops[node].Most;

    /// <summary>
    /// The step of a label from <paramref name="node"/> to <paramref name="next"/>, against the arc if it runs backward.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Step StepOf(int node, int next, bool isForward)
    {
        const double None = double.NegativeInfinity;
        var (tail, head) = isForward ? (node, next) : (next, node);
        var adds = stops[head].Visit + (perTime * double.MinNative(roads.Time(tail, head), double.MaxValue));
        ref readonly var stop = ref stops[next];
        var lead = stop.AgeOverTravel;

        // Backward, the order at the tail will wait for all the processing after it, which leaves less for the travel to it.
        return isForward
            ? new(adds, stop.Least, stop.Most, Vector256.Create((long)Lane.Travel), Vector256.Create(None, None, lead, None))
            : new(adds, -stop.Most, -stop.Least, Vector256.Create((long)Lane.Age), Vector256.Create(None, lead, None, None));
    }

    /// <summary>Whether some route could keep its limits along the arc.</summary>
    public bool Admits(int from, int to) =>
        Vector256.LessThanOrEqualAll(stops[from].Least, stops[from].Most)
            && StepOf(from, to, true).Take(stops[from].Least, out _);

    /// <summary>Follows a route: what it has used at its end, and as bits the lanes in which it breaks a limit.</summary>
    public (Vector256<double> Used, uint Overruns) Follow(int[] path)
    {
        var (used, overruns) = (stops[Graph.Depot].Least, 0u);
        for (var i = 1; i < path.Length; i++)
        {
            var step = StepOf(path[i - 1], path[i], isForward: true);
            overruns |= step.Take(used, out used) ? 0 : step.Overruns(used);
        }

        return (used, overruns);
    }

    /// <summary>What a visit uses of the key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double KeyOf(int node) => stops[node].Visit[(int)Key];

    public double KeyLeftAfter(int[] path) => KeyFrom + KeyRange - Follow(path).Used[(int)Key];

    /// <summary>Only at a customer who uses up some of the key, or a cycle through the others could go on for ever.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Forget(int node, bool isForward, ref Label label)
    {
        if (Forgetting.IsActive && (stops[node].Visit + perTime)[(int)Key] > 0)
        {
            Forgetting.Apply(Floor(node, isForward), isForward, ref label);
        }
    }
}
