namespace Ipdsp.Core;

/// <summary>The largest instances that are accepted.</summary>
internal static class Limits
{
    public const int Customers = 10_000;
    public const int CustomersWithMatrix = 3_000;
    public const long InstanceFileBytes = 256L * 1024 * 1024;

    /// <summary>The largest time, cost, demand or coordinate: sums over a whole plan stay finite and keep their units.</summary>
    public const double Magnitude = 1e12;

    public const string AmountRule = "must be a number from 0 to 1e12";

    public static bool IsAmount(double value) => value is >= 0 and <= Magnitude;

    public static void RequireCustomers(int count, bool withMatrix)
    {
        if (count > (withMatrix ? CustomersWithMatrix : Customers))
        {
            throw new InputException(withMatrix
                ? $"There are {count} customers, but the limit with a matrix is 3,000. Give positions instead, or split the day."
                : $"There are {count} customers, but the limit is 10,000. Split the day.");
        }
    }
}
