namespace Ipdsp.Solvers.Search;

/// <summary>What a population needs of a model: to anneal its plans, and to make children of them.</summary>
internal interface IAnnealer
{
    /// <summary>The unit of temperature.</summary>
    double Leg { get; }

    /// <summary>The solve's best plan so far, if it has one.</summary>
    Member? Best { get; }

    /// <summary>Each thread anneals the plan in its own way. Returns their results, as far as they are feasible.</summary>
    List<Member> Apart(Member? start, Cooling cooling);

    /// <summary>The threads share one anneal, where they can.</summary>
    List<Member> Together(Member? start, Cooling cooling);

    /// <summary>
    /// Spends a whole anneal on doing with a cheaper fleet than the best plan's, where a founder's short trial may not be enough.
    /// False if that is not worth another anneal.
    /// </summary>
    bool SaveVehicle(Cooling cooling) => false;

    /// <summary>The child of an exchange; null if the fleet cannot hold it. Threads may call this at once.</summary>
    IChild? Cross(RouteExchange exchange, Rng own);

    /// <summary>Hands a plan to the solve, if it is the best yet.</summary>
    void Offer(Member plan);
}
