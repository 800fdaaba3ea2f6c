namespace Ipdsp.Core.Formats;

/// <summary>Where the roads that a server has given are kept.</summary>
[Experimental(Unstable.Id)]
public interface IRoadStore
{
    /// <summary>Null if nothing is kept under the name.</summary>
    byte[]? Read(string name);

    /// <summary>Replaces what is kept under the name, wholly or not at all.</summary>
    void Write(string name, byte[] content);
}
