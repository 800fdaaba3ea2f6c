namespace Ipdsp.Core.Formats;

/// <summary>What an object of an instance stands for. "vehicleId" is a label on a vehicle, and a rule on an order.</summary>
/// <param name="Words">Those that only label it, in lower case.</param>
internal sealed record Subject(params string[] Words)
{
    public static Subject Document { get; } = new(
        "instance", "problem", "version", "source", "origin", "author", "license", "licence", "generator", "seed", "date", "day",
        "known", "bks", "optimum", "meta", "metadata");

    public static Subject Plant { get; } = new("plant", "depot", "site");

    public static Subject Order { get; } = new("order", "customer", "client", "shop", "store", "job", "invoice", "account");

    public static Subject Vehicle { get; } = new("vehicle", "driver", "plate", "registration", "model", "colour", "color");

    public static Subject Product { get; } = new("product", "item", "article", "sku", "recipe");

    public static Subject Line { get; } = new("oven", "machine", "kettle", "model");

    /// <summary>For an object that nothing labels, such as a vehicle's costs.</summary>
    public static Subject None { get; } = new();
}
