namespace Ipdsp.Solvers.Exact;

/// <summary>A trip that leaves within a slot. Its times are the kindest to each row that any such departure gives.</summary>
internal sealed class TripColumn : Column
{
    public TripColumn(Slot slot, int[] path)
        : base(path, slot.CostOf(path), isReversible: false) => (Graph, Slot) = (slot, slot);

    public Slot Slot { get; }

    public bool IsEnumerated { get; init; }

    public double StartFrom { get; init; }

    /// <summary>It surely holds a vehicle from this moment until <see cref="Back"/>.</summary>
    public required double StartBy { get; init; }

    public required double Back { get; init; }

    public required LineJob[] Jobs { get; init; }

    /// <summary>Its jobs end no later.</summary>
    public required double MadeBy { get; init; }

    public double MadeFrom(LineJob job) => double.MaxNative(job.From, StartFrom - job.Lead);

    /// <summary>Whether it is this trip, at whatever time.</summary>
    public bool Is(Trip trip) => Slot.Type.Index == trip.Type.Index && Stops.SequenceEqual(trip.Stops);
}

/// <summary>How many vehicles of a type are used.</summary>
internal sealed class VehiclesColumn(int type, double fixedCost) : Column([], fixedCost, isReversible: false)
{
    public int Type => type;
}

/// <summary>Some stops on a type of vehicle.</summary>
internal readonly record struct Trip(Days.VehicleType Type, int[] Stops);
