namespace Ipdsp.Core;

/// <summary>What a plan's cost measures.</summary>
public enum Objective
{
    /// <summary>
    /// The fixed costs of the vehicles used, travel, skipped orders, batches, changeovers, duty time, lateness and changes of
    /// vehicle.
    /// </summary>
    Cost,

    /// <summary>The moment at which the last vehicle is back.</summary>
    Makespan,
}
