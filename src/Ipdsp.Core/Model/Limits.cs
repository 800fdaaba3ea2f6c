namespace Ipdsp.Core;

/// <summary>The largest instances that are accepted.</summary>
[Experimental(Unstable.Id)]
public static class Limits
{
    /// <summary>The most in one instance.</summary>
    public const int Customers = 10_000;

    /// <summary>The most in one whose travel is a matrix.</summary>
    public const int CustomersWithMatrix = 3_000;

    /// <summary>The most production lines.</summary>
    public const int Lines = 100;

    /// <summary>The most products.</summary>
    public const int Products = 500;

    /// <summary>The most lines of all orders together.</summary>
    public const int Items = 50_000;

    /// <summary>The most units in one of those.</summary>
    public const int Quantity = 1_000_000;

    /// <summary>The most batches that a day may need, were each full.</summary>
    public const int Batches = 20_000;

    internal const int Plants = 100;
    internal const int Windows = 10;
    internal const int Changeovers = 50_000;
    internal const int VehicleTypes = 100;
    internal const int Measures = 4;

    /// <summary>The largest file that is read.</summary>
    public const long InstanceFileBytes = 256L * 1024 * 1024;

    /// <summary>The largest time, cost, demand or coordinate: sums over a whole plan stay finite and keep their units.</summary>
    public const double Magnitude = 1e12;

    /// <summary>What a message says of <see cref="Magnitude"/>.</summary>
    public const string AmountRule = "must be a number from 0 to 1e12";

    internal const string SpeedFactorRule = "must be a number from 0.01 to 100";

    internal static bool IsSpeedFactor(double value) => value is >= 0.01 and <= 100;

    internal static bool IsAmount(double value) => value is >= 0 and <= Magnitude;

    internal static void RequireCustomers(int count, bool withMatrix)
    {
        if (count > (withMatrix ? CustomersWithMatrix : Customers))
        {
            throw new InputException(withMatrix
                ? $"There are {count} customers, but the limit with a matrix is 3,000. Give positions instead, or split the day."
                : $"There are {count} customers, but the limit is 10,000. Split the day.");
        }
    }
}
