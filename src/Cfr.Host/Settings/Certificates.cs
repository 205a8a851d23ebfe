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
        // Opening the key's file first gives a clear refusal if it is missing.
        InputFile.Open(keyPath ?? path).Dispose();
        try
        {
            X509Certificate2Collection pem = ReadPem(path);
            if (pem.Count == 0) return ReadPfx(path, password);
            return [ReadPemWithKey(path, keyPath, password), .. pem.Skip(1)];
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException(
                path,
                "this is not a certificate with its private key",
                "Give a PEM or PFX file, and its key file or CFR_CERTIFICATE_PASSWORD if it needs them");
        }
    }

    public static X509Certificate2Collection LoadAuthorities(string path)
    {
        try
        {
            X509Certificate2Collection authorities = ReadPem(path);
            if (authorities.Count > 0) return authorities;
        }
        catch (CryptographicException)
        {
            // It is refused below, like a file with no certificate at all.
        }
        throw new InputException(path, "this file holds no certificate", "Give the authority's certificate as PEM");
    }

    private static X509Certificate2Collection ReadPfx(string path, string? password)
    {
        X509Certificate2Collection all = X509CertificateLoader.LoadPkcs12CollectionFromFile(path, password);
        if (!all.Any(certificate => certificate.HasPrivateKey)) throw new CryptographicException();
        return [.. all.OrderByDescending(certificate => certificate.HasPrivateKey)];
    }

    private static X509Certificate2 ReadPemWithKey(string path, string? keyPath, string? password)
    {
        using X509Certificate2 certificate = password is null
            ? X509Certificate2.CreateFromPemFile(path, keyPath)
            : X509Certificate2.CreateFromEncryptedPemFile(path, password, keyPath);

        // TLS on Windows cannot use a key that was read from PEM until it has been through PKCS #12.
        return X509CertificateLoader.LoadPkcs12(certificate.Export(X509ContentType.Pkcs12), password: null);
    }

    private static X509Certificate2Collection ReadPem(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        X509Certificate2Collection all = [];
        all.ImportFromPem(reader.ReadToEnd());
        return all;
    }
}
