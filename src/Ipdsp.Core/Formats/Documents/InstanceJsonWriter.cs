using System.Globalization;
using static Ipdsp.Core.Formats.JsonText;

namespace Ipdsp.Core.Formats;

/// <summary>
/// Writes an instance so that it reads back to the last bit, and the same instance gives the same bytes. It is version 2 only
/// if it needs to be: stored runs are keyed by these bytes, and older releases must refuse what they would misread.
/// </summary>
[Experimental(Unstable.Id)]
public static class InstanceJsonWriter
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>Writes the whole document.</summary>
    /// <param name="instance">What to write.</param>
    /// <param name="output">Where to.</param>
    /// <param name="asMatrix">Whether to spell a rule on positions out, for programs that know only matrices.</param>
    public static void Write(Instance instance, TextWriter output, bool asMatrix = false)
    {
        var needsDayFormat = instance.IsWorkingDay || instance.VehicleTypes[0].Name is not null
            || instance is not { CostUnit: null, StartAt: null, MarginTaken: 0 }
            || instance.Customers.Any(customer => customer.Details.Count > 0)
            || (!asMatrix && new[] { instance.TravelTimes, instance.TravelCosts }.Any(rule => rule.Rounding == Rounding.Dimacs));
        var members = Present(
            ("format", Of(needsDayFormat ? InstanceJsonReader.DayFormat : InstanceJsonReader.Format)),
            ("name", Of(instance.Name)),
            ("timeUnit", Optional(instance.TimeUnit)),
            ("costUnit", Optional(instance.CostUnit)),
            ("startAt", Optional(instance.StartAt?.ToString(instance.StartAt?.Second > 0 ? "HH:mm:ss" : "HH:mm", Invariant))),
            ("marginTaken", Unless(0, instance.MarginTaken)),
            ("nominalNsl", Optional(instance.NominalNsl)),
            ("shelfLife", Optional(instance.ShelfLife)),
            ("lines", Unless(1, instance.Lines)),
            ("ageFrom", instance.AgeFrom == default ? null : Of(Choices.AgeFrom.WordFor(instance.AgeFrom))),
            ("objective", instance.Objective == default ? null : Of(Choices.Objective.WordFor(instance.Objective))),
            ("vehicles", VehicleTypesJson.Write(instance.VehicleTypes)),
            ("plant", instance.Plants[0].Position is { } plant ? Inline(("x", Of(plant.X)), ("y", Of(plant.Y))) : null),
            ("customers", Lines(instance.Customers.Select(Customer), "  ")));
        output.Write($"{{\n  {string.Join(",\n  ", members)}");
        var size = instance.Customers.Count + 1;
        if (asMatrix || instance.TravelTimes is not { IsMatrix: false, Speed: null, Rounding: Rounding.None })
        {
            WriteTravel("travelTimes", instance.TravelTimes, instance.TravelTime);
        }

        if (!ReferenceEquals(instance.TravelCosts, instance.TravelTimes))
        {
            WriteTravel("travelCosts", instance.TravelCosts, instance.TravelCost);
        }

        output.Write("\n}\n");

        void WriteTravel(string key, Travel travel, Func<int, int, double> between)
        {
            output.Write($",\n  \"{key}\": ");
            if (travel.IsMatrix || asMatrix)
            {
                WriteMatrix(output, size, between);
            }
            else
            {
                output.Write(travel.Speed is { } speed
                    ? Inline(("greatCircleSpeed", Of(speed)))
                    : Inline(("rounding", Of(Choices.Rounding.WordFor(travel.Rounding)))));
            }
        }
    }

    private static string Customer(Customer customer) => Inline(
        ("id", Of(customer.Id)),
        ("x", Optional(customer.Position?.X)),
        ("y", Optional(customer.Position?.Y)),
        ("demand", Measures(customer.Demand)),
        ("processingTime", Of(customer.ProcessingTime)),
        ("serviceTime", Unless(0, customer.ServiceTime)),
        ("window", Optional(customer.Window)),
        ("shelfLife", Optional(customer.ShelfLife)),
        ("release", Unless(0, customer.Release)),
        ("loadingTime", Unless(0, customer.LoadingTime)),
        ("skipCost", Optional(customer.SkipCost)),
        ("details", customer.Details.Count == 0 ? null : $"{{ {string.Join(", ", customer.Details.Select(Detail))} }}"));

    private static string Detail(KeyValuePair<string, string> detail) => $"{Of(detail.Key)}: {Of(detail.Value)}";

    private static void WriteMatrix(TextWriter output, int size, Func<int, int, double> between)
    {
        Span<char> digits = stackalloc char[32];
        for (var from = 0; from < size; from++)
        {
            output.Write(from == 0 ? "[\n    " : "],\n    ");
            for (var to = 0; to < size; to++)
            {
                var entry = between(from, to);
                entry.TryFormat(digits, out var length, provider: Invariant);
                output.Write(to == 0 ? '[' : ',');
                output.Write(double.IsFinite(entry) ? digits[..length] : "null".AsSpan());
            }
        }

        output.Write("]\n  ]");
    }
}
