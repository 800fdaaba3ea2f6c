namespace Ipdsp.Hosting;

/// <summary>Storage or its emulator is not working. The message is fit to show to a user.</summary>
public sealed class HostingException(string message) : Exception(message);
