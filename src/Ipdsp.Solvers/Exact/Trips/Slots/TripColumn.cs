namespace Ipdsp.Solvers.Exact;

/// <summary>A trip that leaves within a slot. Its times are the kindest to each row that any such departure gives.</summary>
internal sealed class TripColumn : Column
{
    private readonly double startFrom;

    public TripColumn(Slot slot, int[] path, LineJob[] jobs, double startFrom = 0)
        : base(path, slot.Costs.Along(path))
    {
        (Graph, Slot, Jobs, this.startFrom, FirstMadeFrom) = (slot, slot, jobs, startFrom, double.PositiveInfinity);
        foreach (var job in jobs)
        {
            (Work, FirstMadeFrom) = (Work + job.Length, Math.Min(FirstMadeFrom, MadeFrom(job)));
        }
    }

    public Slot Slot { get; }

    public bool IsEnumerated { get; init; }

    /// <summary>It surely holds a vehicle from this moment until <see cref="Back"/>.</summary>
    public required double StartBy { get; init; }

    public required double Back { get; init; }

    public LineJob[] Jobs { get; }

    /// <summary>The length of all its jobs.</summary>
    public double Work { get; }

    /// <summary>Its jobs start no sooner.</summary>
    public double FirstMadeFrom { get; }

    /// <summary>Its jobs end no later.</summary>
    public required double MadeBy { get; init; }

    public double MadeFrom(LineJob job) => double.MaxNative(job.From, startFrom - job.Lead);

    /// <summary>Whether it is this trip, at whatever time.</summary>
    public bool Is(Trip trip) => Slot.Type.Index == trip.Type.Index && Stops.SequenceEqual(trip.Stops);
}

/// <summary>How many vehicles of a type are used.</summary>
internal sealed class VehiclesColumn(int type, double fixedCost) : Column([], fixedCost)
{
    public int Type => type;
}

/// <summary>Some stops on a type of vehicle.</summary>
internal readonly record struct Trip(Days.VehicleType Type, int[] Stops)
{
    public IEnumerable<(int From, int To)> Arcs => Stops.Prepend(Graph.Depot).Zip(Stops.Append(Graph.Depot));
}
