/** Checks where the add-in is to be served from, and the prefix of its functions. */
exports.readDeployment = (addresses, namespace) => {
  const url = addresses.length === 1 && URL.canParse(addresses[0]) ? new URL(addresses[0]) : undefined;
  if (url?.protocol !== 'https:' || url.href !== url.origin + url.pathname) {
    throw new Error(
      'Give the HTTPS address of the folder that will hold the add-in, with no password, "?" or "#", ' +
        'as in: node scripts/deploy.js https://addins.example.com/alm',
    );
  }
  if (namespace !== undefined && !/^[A-Z][A-Z\d]{0,31}$/i.test(namespace)) {
    throw new Error(`"${namespace}" cannot be a namespace. Use up to 32 letters and digits, starting with a letter.`);
  }
  return { address: url.href.replace(/\/?$/, '/'), namespace: namespace?.toUpperCase() };
};
