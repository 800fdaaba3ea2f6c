using System.Security.Cryptography;

namespace Ipdsp.Pipeline.Storage;

/// <summary>A short name for any content, safe in a blob name and in an orchestration's id.</summary>
public static class ContentHash
{
    public static string Of(ReadOnlySpan<byte> content) => Whole(content)[..24];

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    /// <summary>As sha256sum prints it.</summary>
    public static string Whole(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
