/**
 * The store, within the state folder:
 *
 *     themes/catalogue.json    the one file whose replacement switches themes
 *     themes/ID/bundle/NAME/   a bundle, unpacked
 *     themes/ID/theme/NAME/    or another version's files, with some content replaced
 *     themes/ID/choices/       what has been chosen for this version
 *     themes/ID.starts         a byte for each start that has not ended well
 *     themes/ID.proved         it has run well
 *
 * A version is built where it will stay, and nothing uses it until the catalogue names it. Whatever the
 * catalogue does not name is left over.
 */
export const STORE_FOLDER = "themes";
export const CATALOGUE_FILE = "catalogue.json";
