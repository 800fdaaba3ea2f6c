namespace Ipdsp.Solvers.Search;

/// <summary>The prices of the limits that a search may break. They pass from one chain to the next.</summary>
internal struct Penalties
{
    public Penalty Overload;
    public Penalty Staleness;
    public Penalty Shortage;
    public Penalty Disloyalty;

    public void Approach(in Penalties other)
    {
        Overload.Approach(other.Overload);
        Staleness.Approach(other.Staleness);
        Shortage.Approach(other.Shortage);
        Disloyalty.Approach(other.Disloyalty);
    }
}
