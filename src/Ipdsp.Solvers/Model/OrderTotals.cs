namespace Ipdsp.Solvers;

/// <summary>Some orders' use of one resource. Orders that use none of it are left out.</summary>
internal readonly record struct Usage(double Total, double Smallest, int Orders)
{
    /// <summary>Above the rounding errors of a sum, as a share of it.</summary>
    public const double Noise = 1e-11;

    public Usage With(double amount) =>
        amount > 0 ? new(Total + amount, Orders == 0 ? amount : Math.Min(Smallest, amount), Orders + 1) : this;

    /// <summary>The fewest bins of size <paramref name="room"/> that could hold the orders, by volume and by number.</summary>
    public int Bins(double room)
    {
        if (Orders == 0)
        {
            return 0;
        }

        var perBin = Math.Max(1, Math.Floor((room / Smallest) + Noise));
        return (int)Math.Min(Orders, Math.Ceiling(Math.Max(Total / room, Orders / perBin) - Noise));
    }
}

/// <summary>A set of orders, summed up for <see cref="VehicleBound"/>. The default is the empty set.</summary>
/// <param name="Load">Their demands.</param>
/// <param name="Processing">Their processing times.</param>
/// <param name="Nearest">The earliest arrival at any of them that takes time to make.</param>
/// <param name="MadeLast">How many of those would spoil if any other order were made after them.</param>
internal readonly record struct OrderTotals(Usage Load, Usage Processing, double Nearest, int MadeLast);
