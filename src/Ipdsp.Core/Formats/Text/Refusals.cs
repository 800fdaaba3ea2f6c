namespace Ipdsp.Core.Formats;

/// <summary>What every reader says when it stops at a limit, before it knows how far past the limit the file goes.</summary>
internal static class Refusals
{
    public const string TooManyCustomers = "There are more than 10,000 customers, which is the limit. Split the day.";

    public const string MatrixTooLarge =
        "There are more than 3,000 customers, which is the limit with a matrix. Give positions instead, or split the day.";
}
