namespace Ipdsp.Solvers.Search;

/// <summary>The short anneal that follows a <see cref="RouteExchange"/>.</summary>
internal interface IChild
{
    /// <summary>Ruins only around some customers, and moves the prices far after each window of iterations.</summary>
    void Focus(int[] some, int window);

    void Run(int iterations, double temperature);

    /// <summary>Its best feasible state, if that costs less.</summary>
    Member? BestBelow(double cost);

    /// <summary>Moves the prices that later children begin with a little towards its own. For one thread at a time.</summary>
    void HandDownPrices();
}
