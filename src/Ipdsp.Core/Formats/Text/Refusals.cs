namespace Ipdsp.Core.Formats;

/// <summary>What several readers say alike. They stop at a limit, and so do not know how far past it a file goes.</summary>
internal static class Refusals
{
    public const string TooManyCustomers = "There are more than 10,000 customers, which is the limit. Split the day.";

    public const string MatrixTooLarge =
        "There are more than 3,000 customers, which is the limit with a matrix. Give positions instead, or split the day.";

    public static string Backwards(string? window, double opens, double closes) =>
        $"The {window} closes at {Figure.Of(closes)}, before it opens at {Figure.Of(opens)}.";

    public static string TooManyProducts => $"There are more products than the limit of {Limits.Products}.";

    public static string TooManyItems =>
        $"There are more than {Prose.Count(Limits.Items, "order line")}, which is the limit. Split the day.";
}
