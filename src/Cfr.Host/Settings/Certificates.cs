using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Cfr.Common;
using Cfr.Engine;

namespace Cfr.Host.Settings;

/// <summary>Reads certificates from PEM and PFX files.</summary>
internal static class Certificates
{
    /// <summary>The certificate that has the private key, and then the file's others.</summary>
    public static X509Certificate2Collection Load(string path, string? keyPath, string? password)
    {
        InputFile.Open(keyPath ?? path).Dispose();
        try
        {
            X509Certificate2Collection all = ReadPem(path);
            if (all.Count == 0)
            {
                all = [.. X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password).OrderByDescending(certificate => certificate.HasPrivateKey)];
                return all is [{ HasPrivateKey: true }, ..] ? all : throw new CryptographicException();
            }
            using X509Certificate2 own = password is null ? X509Certificate2.CreateFromPemFile(path, keyPath) : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);
            // TLS on Windows cannot use a key that was read from PEM until it has been through PKCS #12.
            return [X509CertificateLoader.LoadPkcs12(own.Export(X509ContentType.Pkcs12), null), .. all.Skip(1)];
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException(path, "this is not a certificate with its private key", "Give a PEM or PFX file, and its key file or CFR_CERTIFICATE_PASSWORD if it needs them");
        }
    }

    public static X509Certificate2Collection LoadAuthorities(string path)
    {
        try
        {
            return ReadPem(path) is { Count: > 0 } all ? all : throw new CryptographicException();
        }
        catch (CryptographicException)
        {
            throw new InputException(path, "this file holds no certificate", "Give the authority's certificate as PEM");
        }
    }

    private static X509Certificate2Collection ReadPem(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        X509Certificate2Collection all = [];
        all.ImportFromPem(reader.ReadToEnd());
        return all;
    }
}
