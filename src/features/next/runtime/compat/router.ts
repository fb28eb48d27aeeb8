/** A package asks this to learn which router it is under. The app router gives nothing. */
export const useRouter = (): null => null;
