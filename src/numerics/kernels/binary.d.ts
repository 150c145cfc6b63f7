/** The compiled kernels in base64, written by `npm run build:kernels`. */
declare const binary: string;
export default binary;
