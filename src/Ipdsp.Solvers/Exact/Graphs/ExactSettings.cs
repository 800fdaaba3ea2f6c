namespace Ipdsp.Solvers.Exact;

/// <summary>The parts of the proof that can be turned down, so that tests can make small instances need the others.</summary>
internal sealed record ExactSettings
{
    /// <summary>Whether <c>search</c> supplies plans, at the start and now and then.</summary>
    public bool Searches { get; init; } = true;

    /// <summary>The arc model's share of the time; null to choose by the length of the routes.</summary>
    public double? ArcShare { get; init; }

    /// <summary>The size with which ng-neighbourhoods start.</summary>
    public int Neighbours { get; init; } = 5;

    public int MostCutRounds { get; init; } = 60;

    /// <summary>Routes, as columns. The room for packed ones is in proportion.</summary>
    public int MostEnumerated { get; init; } = 500_000;

    /// <summary>The share of its gap at which a node is split by reduced cost; null to split only when time is short.</summary>
    public double? SplitShare { get; init; }

    /// <summary>Where there is one graph of independent routes, more than this stay packed.</summary>
    public int MostUnpacked { get; init; } = 150_000;

    /// <summary>About how many routes of a large pool are priced first.</summary>
    public int Shortlisted { get; init; } = 1_500;

    /// <summary>Pricing that takes less work than this is no slower than the LP, so a weaker effort would save nothing.</summary>
    public long CheapWork { get; init; } = 300_000;

    /// <summary>In one direction of one graph.</summary>
    public int MostLabels { get; init; } = 2_000_000;

    /// <summary>A proof that holds more memory than this ends.</summary>
    public long MostBytes { get; init; } = 1_000_000_000;

    /// <summary>Into how many stretches a day's departures are cut; null to choose by the number of orders.</summary>
    public int? Slots { get; init; }

    /// <summary>A day of at most so many orders keeps its slots until its trips have been written out.</summary>
    public int MostOrdersUnrefined { get; init; } = 30;

    /// <summary>A day of at most so many orders goes first to the plain model.</summary>
    public int MostOrdersPlain { get; init; } = 8;

    /// <summary>A day with any other rule goes to the plain model in place of the master.</summary>
    public Rules MasterRules { get; init; } = RulesKept.TripMaster & RulesKept.ScheduleSubproblem;

    /// <summary>The steps that one depth-first search of a pool may take.</summary>
    public long CoverWork { get; init; } = 60_000_000;

    /// <summary>A pool of at most this many routes goes to the MIP solver.</summary>
    public int MostPartitioned { get; init; } = 300;

    /// <summary>Hears of each thing that the proof does.</summary>
    public Action<Move>? Observer { get; init; }
}

internal enum Move
{
    CapacityCuts,
    RankOneCuts,
    PathCuts,
    TighterLabels,
    Enumerated,
    Cover,
    PoolMip,
    VehicleBranch,
    LinkBranch,
    SetBranch,
    GapBranch,
    PairBranch,
    TypeBranch,
    TimeBranch,
    CountBranch,
    UnderWayRows,
    LineRows,
    ConflictCuts,
    ShorterSlots,
}
