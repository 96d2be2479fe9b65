<Publication xmlns="http://www.tridion.com/ContentManager/5.0" xmlns:xlink="http://www.w3.org/1999/xlink" ID="tcm:0-2-1">
  <Title>Fernhill Tea</Title>
  <PublicationURL>/</PublicationURL>
  <ParentPublications>
    <ParentPublication xlink:href="../master/_publication.xml"/>
  </ParentPublications>
  <Metadata>
    <Metadata xmlns="urn:fernhill">
      <culture>en-GB</culture>
    </Metadata>
  </Metadata>
</Publication>
