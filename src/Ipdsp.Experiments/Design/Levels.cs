using System.Collections;

namespace Ipdsp.Experiments;

/// <summary>The level of each factor of an instance or a method, by the factor's name and in the manifest's order.</summary>
[JsonConverter(typeof(AsObject))]
public readonly record struct Levels(KeyValuePair<string, string>[]? Pairs) : IEnumerable<KeyValuePair<string, string>>
{
    public static Levels None => default;

    /// <summary>Null if it has no such factor.</summary>
    public string? this[string factor] => this.FirstOrDefault(level => level.Key == factor).Value;

    /// <summary>What a level of a grid adds to a name.</summary>
    public static string Suffix(string factor, string level) => $"-{factor}={level}";

    public Levels With(string factor, string level) => new([.. this, new(factor, level)]);

    public bool Equals(Levels other) => this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, (hash, level) => HashCode.Combine(hash, level.Value));

    public IEnumerator<KeyValuePair<string, string>> GetEnumerator() => (Pairs ?? []).AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class AsObject : JsonConverter<Levels>
    {
        public override Levels Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new([.. JsonSerializer.Deserialize<OrderedDictionary<string, string>>(ref reader, options) ?? []]);

        public override void Write(Utf8JsonWriter writer, Levels value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new OrderedDictionary<string, string>(value), options);
    }
}
